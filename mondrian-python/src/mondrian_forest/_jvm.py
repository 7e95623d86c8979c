"""Finds Java, and starts it in this process."""

import gc
import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import jpype
import jpype.config

JAR = Path(__file__).with_name("mondrian.jar")

_LEAST_VERSION = 17
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_ADVICE = (
    f"Mondrian Forest needs Java {_LEAST_VERSION} or later. Install one, as with 'conda install "
    "openjdk' or 'apt install openjdk-17-jre-headless', or set JAVA_HOME to its folder"
)

_lock = threading.Lock()
_forked = False


def _note_fork() -> None:
    global _forked
    _forked = bool(jpype.isJVMStarted())
    if not _forked:
        return
    # Java's threads are gone, so its shutdown would wait for them for ever.
    jpype.config.destroy_jvm = False
    # JPype has Java collect its garbage along with Python's. Here that would never return, and
    # would hang even a child that uses no model.
    gc.callbacks[:] = [
        each for each in gc.callbacks if getattr(each, "__module__", None) != "_jpype"
    ]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def _candidates() -> Iterator[Path]:
    """Yields the folders that may hold Java. JAVA_HOME, if it is set, is the only one."""
    if os.environ.get("JAVA_HOME"):
        yield Path(os.environ["JAVA_HOME"])
        return
    # Conda's, where its environment has not been activated.
    yield from (Path(sys.prefix, "lib", "jvm"), Path(sys.prefix, "Library", "lib", "jvm"))
    java = shutil.which("java")
    if java:
        yield Path(java).resolve().parent.parent
        # It may be a stub that chooses a Java, as on macOS.
        with suppress(OSError):
            settings = subprocess.run(
                [java, "-XshowSettings:properties", "-version"], capture_output=True
            )
            yield from map(Path, re.findall(r"java\.home = (.*\S)", os.fsdecode(settings.stderr)))


def _version(home: Path) -> int:
    """Returns the major version of the Java in a folder, or 0 if it has none."""
    try:
        release = (home / "release").read_text("utf-8", "replace")
    except OSError:
        return 0
    found = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', release)
    return int(found[1]) if found else 0


def find_home() -> Path:
    """Returns the folder of a Java that is new enough."""
    given = os.environ.get("JAVA_HOME")
    problem = f"JAVA_HOME is {given}, which holds no Java" if given else "No Java was found"
    for home in _candidates():
        version = _version(home)
        if version >= _LEAST_VERSION:
            return home
        if version:
            problem = f"{home} holds Java {version}"
    raise RuntimeError(f"{problem}. {_ADVICE}")


def options() -> list[str]:
    """Returns Java's options, of which the user's come last and so prevail."""
    return [
        "-XX:MaxRAMPercentage=50",
        # Java's own warnings would go to standard output.
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        *shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt"),
    ]


def _start() -> None:
    home = find_home()
    library = next((home / name for name in _LIBRARIES if (home / name).exists()), None)
    if library is None:
        raise RuntimeError(f"The Java in {home} has no library that Python can load. {_ADVICE}")
    # Java refuses to start if two collectors are named.
    variables = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
    has_collector = any(re.search(r"\+Use\w+GC", os.environ.get(name, "")) for name in variables)
    try:
        jpype.startJVM(
            str(library),
            # Leaves Ctrl-C and SIGTERM to Python.
            "-Xrs",
            "--enable-native-access=ALL-UNNAMED",
            # Lets the library load the Vector API with no warning.
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            *([] if has_collector else ["-XX:+UseParallelGC"]),
            *options(),
            interrupt=False,
        )
    except (OSError, RuntimeError) as error:
        raise RuntimeError(f"The Java in {home} did not start; check JAVA_OPTS: {error}") from error
    # Python's exit shuts Java down, which waits for this thread unless it is one of Java's daemons.
    # The shutdown must not be skipped: a thread of JPype's would abort the process now and then.
    thread = jpype.JClass("java.lang.Thread")
    thread.detach()
    thread.attachAsDaemon()


@cache
def _open_jar() -> Any:
    if not jpype.isJVMStarted():
        _start()
    if jpype.getJVMVersion()[0] < _LEAST_VERSION:
        raise RuntimeError(f"This process has started an older Java already. {_ADVICE}")
    # A loader of its own keeps the jar's libraries apart from those of any other user of JPype.
    url = jpype.JClass("java.io.File")(str(JAR)).toURI().toURL()
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")([url], parent)


def loader() -> Any:
    """Returns the loader of the jar's classes, after starting Java if need be."""
    if _forked:
        raise RuntimeError(
            "Java does not survive a fork. Start processes with joblib, or with "
            "multiprocessing's 'spawn' method, or fork before the first model is used"
        )
    with _lock:
        return _open_jar()
