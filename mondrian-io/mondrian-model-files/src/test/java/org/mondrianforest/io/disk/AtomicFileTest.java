package org.mondrianforest.io.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What writing over a path keeps. */
@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
  @TempDir Path folder;

  private static void write(Path path) {
    AtomicFile.write(path, out -> out.write("new".getBytes(UTF_8)));
  }

  @Test
  void aDanglingLinkIsKeptAndItsTargetIsWritten() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    write(link);

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("target")).hasContent("new");
  }

  @Test
  void theOwnerAndTheGroupAreKept() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root can give a file away");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);
    write(file);

    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .containsEntry("uid", 1234)
        .containsEntry("gid", 5678);
    assertThat(file).hasContent("new");
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNoLitter() throws IOException {
    Path path = Files.writeString(folder.resolve("m"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    path,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageEndingWith("m: no space left on device");

    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("m");
  }
}
