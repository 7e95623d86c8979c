package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the service in docs/serving.md, and calls it on loopback. */
class ServiceTest {
  @TempDir Path folder;
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private HttpResponse<String> post(int port, String path, String body)
      throws IOException, InterruptedException, URISyntaxException {
    URI uri =
        new URI(
            "http",
            null,
            InetAddress.getLoopbackAddress().getHostAddress(),
            port,
            path,
            null,
            null);
    return client.send(
        HttpRequest.newBuilder(uri).POST(HttpRequest.BodyPublishers.ofString(body)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private URLClassLoader compiled() throws IOException {
    Snippet.compile(Snippet.on(Path.of("../docs/serving.md")), folder);
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  @Test
  void itAnswersAndSwapsItsModelUnderLoad() throws Exception {
    Path model = folder.resolve("model");
    Run.fed(
            "x,y\n1,old\n2,old\n3,other\n",
            "train",
            "-",
            "--target",
            "y",
            "--trees",
            4,
            "--model",
            model)
        .ok();
    ExecutorService callers = Executors.newFixedThreadPool(4);
    try (URLClassLoader loader = compiled();
        AutoCloseable service =
            (AutoCloseable)
                loader
                    .loadClass("PredictionService")
                    .getConstructor(Path.class, int.class)
                    .newInstance(model, 0)) {
      int port = (int) service.getClass().getMethod("port").invoke(service);
      CountDownLatch started = new CountDownLatch(4);
      Callable<Set<Integer>> caller =
          () -> {
            Set<Integer> statuses = new HashSet<>();
            for (int calls = 0; calls < 2000; calls++) {
              HttpResponse<String> reply = post(port, "/predict", "{\"x\": 1}");
              statuses.add(reply.statusCode());
              started.countDown();
              if (reply.body().contains("\"label\":\"new\"")) {
                return statuses;
              }
            }
            throw new AssertionError("the new model never answered");
          };
      List<Future<Set<Integer>>> load =
          Stream.generate(() -> callers.submit(caller)).limit(4).toList();
      assertThat(started.await(1, TimeUnit.MINUTES)).isTrue();
      assertThat(post(port, "/predict", "{\"x\": 1}").body()).contains("\"label\":\"old\"");
      assertThat(post(port, "/predict", "{\"z\": 1}").body()).contains("no key 'x'");
      Run.fed("x,y\n" + "1,new\n".repeat(50), "update", model, "-", "--model", model).ok();
      assertThat(post(port, "/reload", "").statusCode()).isEqualTo(200);
      for (Future<Set<Integer>> statuses : load) {
        assertThat(statuses.get()).containsOnly(200);
      }
    } finally {
      callers.shutdownNow();
    }
  }
}
