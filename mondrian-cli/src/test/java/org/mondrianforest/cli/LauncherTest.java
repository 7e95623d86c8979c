package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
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
  void onlyShortJobsGoWithoutTheOptimisingCompiler() throws Exception {
    String small = Files.write(root.resolve("small.csv"), new byte[4_000_000]).toString();
    String packed = Files.write(root.resolve("packed.csv.gz"), new byte[4_000_000]).toString();
    String flag = "TieredStopAtLevel=1";

    assertThat(run("LANG", "", "predict", small, "--output", "new.csv")).contains(flag);
    assertThat(run("LANG", "", "train", small, "--fast")).contains(flag);
    assertThat(run("LANG", "", "train", small)).doesNotContain(flag);
    for (String data : List.of(packed, "-", "/dev/stdin")) {
      assertThat(run("LANG", "", "predict", small, data)).doesNotContain(flag);
    }
  }

  @Test
  void anOutputIsNotMeasured() throws Exception {
    String large = Files.write(root.resolve("large.csv"), new byte[7_000_000]).toString();

    assertThat(run("LANG", "", "predict", "m", "new.csv", "--output", large))
        .contains("TieredStopAtLevel=1");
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
