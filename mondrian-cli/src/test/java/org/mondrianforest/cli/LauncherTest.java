package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launcher in a built checkout, whose Java only says which locale and which arguments it
 * was given.
 */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path root;

  @BeforeEach
  void makeCheckout() throws IOException {
    Files.copy(Path.of("../mondrian"), root.resolve("mondrian"));
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(
        Files.createDirectories(root.resolve("mondrian-cli/target")).resolve("mondrian.jar"));
    Path java = Files.createDirectory(root.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$LC_ALL|$*\"\n");
    assertTrue(java.toFile().setExecutable(true));
  }

  @Test
  void asciiLocalesBecomeUtf8() throws Exception {
    assertEquals("C.UTF-8", overrideUnder("LANG", ""));
    assertEquals("C.UTF-8", overrideUnder("LC_ALL", "C"));
    assertEquals("C.UTF-8", overrideUnder("LANG", "xx_XX.UTF-8"));
  }

  @Test
  void workingLocaleIsLeftAlone() throws Exception {
    assertEquals("", overrideUnder("LANG", "C.UTF-8"));
  }

  @Test
  void onlyAServerKeepsTheCompilersAndTheHeapAsJavaSetsThem() throws Exception {
    assertThat(run("LANG", "", "train"))
        .contains("@" + root.resolve("mondrian-cli/jvm.options"), "-Xmn", "+UseParallelGC");
    assertThat(run("LANG", "", "serve")).contains("+UseG1GC").doesNotContain("jvm.options", "-Xmn");
  }

  @Test
  void theUsersOwnHeapOrCollectorIsLeftAlone() throws Exception {
    assertThat(run("JAVA_OPTS", "-Xmx64m", "train"))
        .contains("+UseParallelGC")
        .doesNotContain("-Xmn");
    assertThat(run("JAVA_OPTS", "-XX:+UseZGC", "train")).doesNotContain("-Xmn", "+UseParallelGC");
  }

  @Test
  void eachJavaGetsItsOwnArchiveOfClassesAndNeverAnEmptyOne() throws Exception {
    assertThat(run("LANG", "", "train")).doesNotContain("SharedArchiveFile");

    Files.writeString(
        root.resolve("bin/java"),
        "[ \"$1\" != -Xshare:dump ] || echo classes >\"${3#*=}\"\n",
        StandardOpenOption.APPEND);

    assertThat(run("LANG", "", "train")).containsPattern("SharedArchiveFile=\\S+\\d\\.jsa ");
  }

  @Test
  void javaAcceptsTheOptions() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process process =
        new ProcessBuilder(java.toString(), "@jvm.options", "-version")
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertEquals(0, process.waitFor(), output);
    assertThat(output).doesNotContainIgnoringCase("warning");
  }

  private String overrideUnder(String variable, String locale) throws Exception {
    return Splitter.on('|').splitToList(run(variable, locale)).get(0);
  }

  private String run(String variable, String locale, String... arguments) throws Exception {
    ProcessBuilder launcher = new ProcessBuilder("sh", root.resolve("mondrian").toString());
    Collections.addAll(launcher.command(), arguments);
    launcher.environment().keySet().removeIf(name -> !name.equals("PATH"));
    launcher.environment().put("JAVA_HOME", root.toString());
    launcher.environment().put(variable, locale);
    Process process = launcher.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
