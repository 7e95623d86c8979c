@echo off
rem Runs the command line from this checkout, after building it if it is missing or stale.
setlocal EnableExtensions DisableDelayedExpansion
set "root=%~dp0"
set "jar=%root%mondrian-cli\target\mondrian.jar"
set "built=%root%mondrian-cli\target\mondrian.sources"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"

call :check_sources
if errorlevel 1 call :build
if errorlevel 1 exit /b 1

rem Java's own warnings would go to standard output, among the results.
set "options=-Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=70"
rem Training wants throughput, not short pauses. Java refuses to start if two collectors are named.
call :check_collector
if not errorlevel 1 if not "%~1"=="serve" set "options=%options% -XX:+UseParallelGC"
set "tuning="
if not "%~1"=="serve" set tuning="@%root%mondrian-cli\jvm.options"

"%java%" %tuning% %options% %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%

rem Fails if the user's options may name a collector, themselves or through an @file.
:check_collector
setlocal EnableDelayedExpansion
set "given=x !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "rest=!given:+Use=!"
set "rest=!rest:@=!"
if "!rest!"=="!given!" exit /b 0
exit /b 1

rem Fails if the jar is missing, or a source is not on the list that its build left.
:check_sources
if not exist "%jar%" exit /b 1
if not exist "%built%" exit /b 1
setlocal
call :list_sources
for /f "usebackq delims==" %%s in ("%built%") do set "%%s="
rem Any variable that is left is for a new or changed source.
call :print_sources >nul 2>&1
if errorlevel 1 exit /b 0
exit /b 1

:build
setlocal
call :list_sources
echo Building mondrian; this happens once.>&2
pushd "%root%"
call .\mvnw.cmd -B -q -pl mondrian-cli -am package -Dquick -Dmaven.test.skip 1>&2 <nul
set "status=%errorlevel%"
popd
if not "%status%"=="0" exit /b 1
call :print_sources >"%built%"
exit /b 0

rem cmd cannot tell which of two files is newer. So each source gets a variable, named for its time
rem (to the minute), its size and its name.
:list_sources
pushd "%root%"
call :list_module .
for /d %%m in (mondrian-* mondrian-estimators\mondrian-* mondrian-io\mondrian-*) do call :list_module %%m
popd
exit /b 0

:list_module
for %%f in (%1\pom.xml) do set "mondrian_source_%%~tf %%~zf %%~nxf=1"
if not exist %1\src\main exit /b 0
pushd %1\src\main
for /r %%f in (*) do set "mondrian_source_%%~tf %%~zf %%~nxf=1"
popd
exit /b 0

rem Fails if there is none.
:print_sources
set mondrian_source_
exit /b %errorlevel%
