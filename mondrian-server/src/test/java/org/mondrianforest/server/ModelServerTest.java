package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;

class ModelServerTest {
  private static final String ROW = "x\n1\n";

  @TempDir Path folder;

  /** Saves a model whose one answer is a label. */
  private Path save(String label) {
    Path file = folder.resolve("model");
    ModelFiles.write(
        Model.trainer()
            .trees(2)
            .fit(
                Table.of(
                    NumberColumn.of("x", 1, 2, 4), CategoryColumn.of("y", label, label, label)),
                "y"),
        file);
    return file;
  }

  private ModelServer.Builder settings() {
    return ModelServer.of(save("first")).port(0);
  }

  private static String label(Client client) {
    return client
        .post("text/csv", ROW.getBytes(UTF_8))
        .predictions()
        .get(0)
        .get("prediction")
        .asText();
  }

  @Test
  void aNewModelTakesOverWithoutDroppingARequestAndABadOneDoesNot() throws Exception {
    try (ModelServer server = settings().start()) {
      Client client = new Client(server);
      AtomicBoolean going = new AtomicBoolean(true);
      assertThat(label(client)).isEqualTo("first");
      CompletableFuture<Set<String>> heard =
          CompletableFuture.supplyAsync(
              () ->
                  Stream.generate(() -> label(client))
                      .takeWhile(label -> going.get())
                      .collect(Collectors.toSet()));

      Path file = save("second");
      client.awaitMetric("mondrian_model_loads_total{result=\"ok\"} 2");
      Files.move(
          Files.writeString(folder.resolve("bad"), "no model"),
          file,
          StandardCopyOption.REPLACE_EXISTING,
          StandardCopyOption.ATOMIC_MOVE);
      client.awaitMetric("mondrian_model_loads_total{result=\"failed\"} 1");
      Files.delete(file);
      client.awaitMetric("mondrian_model_loads_total{result=\"failed\"} 2");
      assertThat(label(client)).isEqualTo("second");
      save("third");
      client.awaitMetric("mondrian_model_loads_total{result=\"ok\"} 3");
      going.set(false);

      assertThat(label(client)).isEqualTo("third");
      assertThat(heard.join()).isNotEmpty().isSubsetOf("first", "second", "third");
    }
  }

  @Test
  void aBodyPastTheLimitGets413WhetherOrNotItsLengthIsDeclared() throws IOException {
    try (ModelServer server = settings().maxBody(1000).start()) {
      Client client = new Client(server);
      byte[] body = ("x\n" + "1\n".repeat(2_000_000)).getBytes(UTF_8);

      client.post("text/csv", body).failsWith(413, "1000 bytes");
      client
          .post(
              "text/csv",
              HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
          .failsWith(413, "1000 bytes");
      try (Socket socket = client.begin(Client.head(1L << 40) + "\r\n")) {
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo("HTTP/1.1 413");
      }
      assertThat(label(client)).isEqualTo("first");
    }
  }

  @Test
  void moreStalledClientsThanThreadsHoldUpNobody() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    try (ModelServer server = settings().timeout(Duration.ofMinutes(2)).start()) {
      Client client = new Client(server);
      try {
        for (int i = 0; i < 250; i++) {
          stalled.add(client.begin(Client.head(100) + "\r\nx\n"));
        }

        assertThat(label(client)).isEqualTo("first");
      } finally {
        for (Socket socket : stalled) {
          socket.close();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"X-Slow: ", "\r\n"})
  void aClientThatDribblesItsHeadOrItsBodyIsCutOff(String rest) throws IOException {
    try (ModelServer server = settings().timeout(Duration.ofMillis(300)).start();
        Socket socket =
            new Client(server)
                .begin(
                    "GET /ping HTTP/1.1\r\nHost: localhost\r\n\r\n" + Client.head(5000) + rest)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1200; i++) {
                  socket.getOutputStream().write('1');
                  Thread.sleep(50);
                }
              })
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void closingFinishesARequestThatHasBegun() throws Exception {
    try (ModelServer server = settings().start();
        Socket idle = new Client(server).begin("");
        Socket socket =
            new Client(server).begin(Client.head(ROW.length()) + "Expect: 100-continue\r\n\r\n")) {
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 100");

      CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
      assertThat(idle.getInputStream().read()).isEqualTo(-1);
      assertThatThrownBy(() -> new Client(server).begin("").close())
          .isInstanceOf(ConnectException.class);
      socket.getOutputStream().write(ROW.getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains("200 OK", "\"prediction\":\"first\"");
      socket.shutdownOutput();
      server.join();
      closed.join();
    }
  }

  @Test
  void aMalformedHeadGetsJson() throws IOException {
    try (ModelServer server = settings().start();
        Socket socket = new Client(server).begin("GET /ping HTTP/1.1\r\nno colon\r\n\r\n")) {
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains("HTTP/1.1 400", "\"error_code\":\"BAD_REQUEST\"");
    }
  }

  @Test
  void aPortInUseIsAnErrorThatNamesIt() {
    try (ModelServer server = settings().start()) {
      int port = server.uri().getPort();

      assertThat(server.uri().getHost()).isEqualTo("127.0.0.1");
      assertThatThrownBy(() -> settings().port(port).start())
          .isInstanceOf(DataException.class)
          .hasMessageContaining("port " + port);
    }
  }
}
