package org.mondrianforest.io.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.DataException;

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

  private static Process writer(Path file, String line, long milliseconds) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            SlowWriter.class.getName(),
            file.toString(),
            line,
            "" + milliseconds)
        .redirectErrorStream(true)
        .start();
  }

  private static Process halfway(Path file) throws IOException {
    Process process = writer(file, "lost", 600_000);
    assertThat(process.inputReader().lines().anyMatch("halfway"::equals)).isTrue();
    return process;
  }

  @Test
  void processesAndThreadsThatChangeOneFileLoseNothing() throws Exception {
    Path file = Files.writeString(folder.resolve("m"), "");
    List<Process> processes = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      processes.add(writer(file, "line " + i, 150));
    }
    List<Thread> threads =
        IntStream.range(6, 12)
            .mapToObj(
                i ->
                    new Thread(
                        () -> SlowWriter.main(new String[] {file.toString(), "line " + i, "150"})))
            .toList();
    threads.forEach(Thread::start);

    threads.forEach(Uninterruptibles::joinUninterruptibly);
    for (Process process : processes) {
      assertThat(process.waitFor()).isZero();
    }

    assertThat(Files.readAllLines(file))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 12).mapToObj(i -> "line " + i).toList());
    assertThat(folder.toFile().list()).containsExactly("m");
  }

  @Test
  void aProcessThatIsToldToStopLeavesNoPartialFile() throws Exception {
    Path file = Files.writeString(folder.resolve("m"), "old");
    Process process = halfway(file);
    assertThat(folder.toFile().list()).hasSize(2);

    process.destroy();
    process.waitFor();

    assertThat(folder.toFile().list()).containsExactly("m");
    assertThat(file).hasContent("old");
  }

  @Test
  void theNextWriteClearsWhatAKilledProcessLeft() throws Exception {
    Path file = Files.writeString(folder.resolve("m"), "old");
    halfway(file).destroyForcibly().waitFor();
    assertThat(folder.toFile().list()).hasSize(2);

    write(file);

    assertThat(folder.toFile().list()).containsExactly("m");
    assertThat(file).hasContent("new");
  }

  @Test
  void anInterruptedWriteLeavesNoPartialFile() throws IOException {
    Path file = Files.writeString(folder.resolve("m"), "old");

    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      Thread.currentThread().interrupt();
                    }))
        .isInstanceOf(DataException.class);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.toFile().list()).containsExactly("m");
  }

  @Test
  void aWriteWithinAWriteOfTheSameFileIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("m"), "old");

    assertThatThrownBy(() -> AtomicFile.write(file, out -> write(file)))
        .hasMessageEndingWith("this thread is writing it already");

    assertThat(file).hasContent("old");
  }

  @Test
  void aWriteWhoseTemporaryFileWasReplacedFailsAndTouchesNeitherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("m"), "old");

    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      Path temporary =
                          folder
                              .toFile()
                              .listFiles((parent, name) -> name.endsWith(".tmp"))[0]
                              .toPath();
                      Files.delete(temporary);
                      Files.createFile(temporary);
                    }))
        .hasMessageEndingWith("its temporary file was deleted meanwhile");

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aFileSystemWithoutLocksIsWrittenToo() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      write(zip.getPath("/m"));

      assertThat(zip.getPath("/m")).hasContent("new");
    }
  }
}
