package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGTERM.")
  void itSaysWhereItListensAndFinishesItsRequestOnSigterm() throws Exception {
    Path model = folder.resolve("model");
    Path errors = folder.resolve("errors");
    Run.fed("x,y\n1,a\n2,a\n4,a\n", "train", "-", "--target", "y", "--trees", 2, "--model", model)
        .ok();
    Process process =
        Run.process("serve", model, "--port", 0).redirectError(errors.toFile()).start();
    try {
      String line = process.inputReader(UTF_8).readLine();
      assertThat(line).startsWith("Serving " + model + " at http://127.0.0.1:");
      URI uri = URI.create(line.substring(line.indexOf("http://")));
      try (Socket idle = new Socket(uri.getHost(), uri.getPort());
          Socket socket = new Socket(uri.getHost(), uri.getPort())) {
        String head =
            String.join(
                "\r\n",
                "POST /invocations HTTP/1.1",
                "Host: localhost",
                "Content-Type: text/csv",
                "Content-Length: 4",
                "Expect: 100-continue",
                "\r\n");
        socket.getOutputStream().write(head.getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo("HTTP/1.1 100");

        assertThat(process.toHandle().destroy()).isTrue();
        assertThat(idle.getInputStream().read()).isEqualTo(-1);
        socket.getOutputStream().write("x\n1\n".getBytes(UTF_8));

        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .contains("{\"predictions\":[{\"prediction\":\"a\",\"p_a\":1}]}");
      }
      assertThat(process.waitFor()).isZero();
      assertThat(errors).content().contains("no authentication").hasLineCount(1);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void badSettingsAreNamed() {
    Run.of("serve", folder.resolve("none")).failsWith(1, "none");
    Run.of("serve", "model", "--port", 70_000).failsWith(2, "70000");
    Run.of("serve", "model", "--max-body", "lots").failsWith(2, "--max-body");
  }
}
