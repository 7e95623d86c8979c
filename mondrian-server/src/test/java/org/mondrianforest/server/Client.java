package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Calls a server that a test has started on loopback. */
record Client(ModelServer server) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  record Answer(int status, String body) {
    JsonNode json() {
      try {
        return new ObjectMapper().readTree(body);
      } catch (IOException e) {
        throw new AssertionError(body, e);
      }
    }

    JsonNode predictions() {
      assertThat(status).as(body).isEqualTo(200);
      return json().get("predictions");
    }

    void failsWith(int expected, String... words) {
      assertThat(json().get("message").asText()).contains(words);
      assertThat(status).isEqualTo(expected);
    }
  }

  Answer get(String path) {
    return send(HttpRequest.newBuilder(server.uri().resolve(path)));
  }

  /** Posts JSON that is written with single quotes. */
  Answer post(String json) {
    return post("application/json", json.replace('\'', '"').getBytes(UTF_8));
  }

  Answer post(String type, byte[] body) {
    return post(type, HttpRequest.BodyPublishers.ofByteArray(body));
  }

  Answer post(String type, HttpRequest.BodyPublisher body) {
    return send(
        HttpRequest.newBuilder(server.uri().resolve("/invocations"))
            .header("Content-Type", type)
            .POST(body));
  }

  private static Answer send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        HTTP.sendAsync(
                request.timeout(Duration.ofMinutes(1)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    return new Answer(response.statusCode(), response.body());
  }

  /** Opens a connection, and sends the start of a request. */
  Socket begin(String text) throws IOException {
    Socket socket = new Socket(server.uri().getHost(), server.uri().getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  static String head(long length) {
    return "POST /invocations HTTP/1.1\r\n"
        + "Host: localhost\r\n"
        + "Content-Type: text/csv\r\n"
        + "Content-Length: "
        + length
        + "\r\n";
  }

  /** Waits until the metrics have a line. */
  void awaitMetric(String line) throws InterruptedException {
    for (int tries = 0; tries < 1200 && !get("/metrics").body().contains(line + "\n"); tries++) {
      Thread.sleep(50);
    }
    assertThat(get("/metrics").body()).contains(line + "\n");
  }
}
