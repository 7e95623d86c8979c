package org.mondrianforest.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launcher of this checkout on the jar that has just been built, as a shell script would.
 */
@EnabledOnOs(OS.LINUX)
class LauncherIT {
  @TempDir Path root;

  @BeforeEach
  void makeCheckout() throws Exception {
    Files.copy(Path.of("../mondrian"), root.resolve("mondrian"));
    Files.copy(
        Path.of("../examples/penguins.csv"),
        Files.createDirectory(root.resolve("examples")).resolve("penguins.csv"));
    Files.createFile(root.resolve("pom.xml"));
    Files.copy(
        Path.of("../mondrian-cli/target/mondrian.jar"),
        Files.createDirectories(root.resolve("mondrian-cli/target")).resolve("mondrian.jar"));
    Files.copy(Path.of("../mondrian-cli/jvm.options"), root.resolve("mondrian-cli/jvm.options"));
  }

  @Test
  void resultsGoWhereTheShellSendsThem() throws Exception {

    shell("sh mondrian train examples/penguins.csv --target species --trees 2 --model m");
    shell("sh mondrian predict m examples/penguins.csv >once.csv");
    shell("echo earlier >all.csv");
    shell("sh mondrian predict m examples/penguins.csv --output /dev/stdout >>all.csv");
    shell(
        "cat examples/penguins.csv | sh mondrian predict m /dev/stdin --output=/dev/stdout"
            + " >>all.csv");

    String once = Files.readString(root.resolve("once.csv"));
    assertThat(once).startsWith("prediction,");
    assertThat(Files.readString(root.resolve("all.csv"))).isEqualTo("earlier\n" + once + once);
  }

  /** The class path has no manifest to turn the vectors on. */
  @Test
  void vectorsAreTurnedOnQuietlyAndChangeNoByteOfAModel() throws Exception {
    String train = " train examples/penguins.csv --target body_mass_g --best --trees 2 --model ";
    shell(
        "JAVA_OPTS=-Xlog:class+load:file=loaded.log sh mondrian"
            + train
            + "vector --threads 2 2>vector.err");
    shell(
        "\"$JAVA_HOME/bin/java\" -Xlog:class+load:file=plain.log -cp"
            + " mondrian-cli/target/mondrian.jar org.mondrianforest.cli.Main"
            + train
            + "plain --threads 1 2>plain.err");
    shell("sh mondrian inspect vector >summary.txt");

    assertThat(Files.readString(root.resolve("loaded.log"))).contains("VectorArithmetic$OfFloats");
    assertThat(Files.readString(root.resolve("plain.log"))).doesNotContain("VectorArithmetic");
    assertThat(root.resolve("summary.txt")).content().contains("auto, best", "kernel", "networks");
    assertThat(root.resolve("vector.err")).hasSameTextualContentAs(root.resolve("plain.err"));
    assertThat(root.resolve("vector")).hasSameBinaryContentAs(root.resolve("plain"));
  }

  private void shell(String command) throws Exception {
    Path log = root.resolve("shell.log");
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(root.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
