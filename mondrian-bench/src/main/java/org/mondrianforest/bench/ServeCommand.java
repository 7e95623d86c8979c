package org.mondrianforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.model.MondrianRegressor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Puts the server under load, and checks each answer. */
@Command(
    name = "serve",
    description =
        "Send single rows of Friedman's problem to 'mondrian serve' on loopback, while its model is"
            + " replaced. /ping, which does no work, is timed beside it.")
final class ServeCommand implements Callable<Integer> {
  private static final int QUERIES = 1000;
  private static final Pattern PREDICTION = Pattern.compile("\"prediction\":([^,}]+)");

  @Option(names = "--launcher", description = "Default: ./mondrian.")
  private String launcher = "./mondrian";

  @Option(names = "--rows", description = "Of training. Default: 20000.")
  private int rows = 20_000;

  @Option(names = "--clients", description = "Default: 16.")
  private int clients = 16;

  @Option(names = "--seconds", description = "Default: 60.")
  private int seconds = 60;

  @Option(names = "--replacements", description = "Default: 10.")
  private int replacements = 10;

  /**
   * Sends the request of some number, and returns which model answered, or -1 for a wrong answer.
   */
  private interface Call {
    int send(int number) throws IOException;
  }

  /** What one client saw. */
  private record Seen(double[] millis, int failures, int changes) {}

  @Override
  public Integer call() throws Exception {
    Path folder = Files.createTempDirectory("serve");
    Table queries = Friedman.draw(QUERIES, 0).features();
    List<double[]> expected = new ArrayList<>();
    for (int version = 0; version < 2; version++) {
      MondrianRegressor model =
          MondrianRegressor.builder()
              .validate(true)
              .fit(Friedman.draw(rows, 1 + version).table(), "y");
      expected.add(model.predict(queries));
      ModelFiles.write(model, folder.resolve("version" + version));
    }
    install(folder, 0);
    Process server =
        new ProcessBuilder(launcher, "serve", folder.resolve("model").toString(), "--port", "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String line =
          requireNonNull(server.inputReader(UTF_8).readLine(), "the server did not start");
      URI root = URI.create(line.substring(line.lastIndexOf("http://")));
      URL ping = root.resolve("/ping").toURL();
      Call predict = predicting(root.resolve("/invocations").toURL(), queries, expected);
      System.setProperty("http.maxConnections", String.valueOf(clients));
      Markdown.header(
          "Requests",
          "Sent",
          "A second",
          "Median, ms",
          "99th percentile, ms",
          "Failures",
          "Changes of model seen");
      int failures = load("One row, warming up", predict, seconds / 3, 0, folder);
      failures +=
          load("One row, while the model is replaced", predict, seconds, replacements, folder);
      failures += load("One row", predict, seconds / 3, 0, folder);
      failures +=
          load("/ping", number -> fetch(ping, "").isEmpty() ? -1 : 0, seconds / 3, 0, folder);
      return failures == 0 ? 0 : 1;
    } finally {
      server.destroy();
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static void install(Path folder, int version) {
    AtomicFile.write(
        folder.resolve("model"), out -> Files.copy(folder.resolve("version" + version), out));
  }

  private static Call predicting(URL url, Table queries, List<double[]> expected) {
    String[] bodies = new String[QUERIES];
    Arrays.setAll(
        bodies,
        row ->
            queries.columns().stream()
                .map(column -> "\"" + column.name() + "\":" + column.text(row))
                .collect(Collectors.joining(",", "{\"dataframe_records\":[{", "}]}")));
    return number -> {
      int row = number % QUERIES;
      Matcher found = PREDICTION.matcher(fetch(url, bodies[row]));
      double answer = found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
      return answer == expected.get(0)[row] ? 0 : answer == expected.get(1)[row] ? 1 : -1;
    };
  }

  private static String fetch(URL url, String body) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
    if (!body.isEmpty()) {
      byte[] bytes = body.getBytes(UTF_8);
      connection.setDoOutput(true);
      connection.setRequestProperty("Content-Type", "application/json");
      try (OutputStream out = connection.getOutputStream()) {
        out.write(bytes);
      }
    }
    try (InputStream in = connection.getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Prints a row of the table, and returns its failures. */
  private int load(String name, Call call, int duration, int swaps, Path folder) throws Exception {
    // Or else Java would hide a dropped request by sending it again.
    System.setProperty("sun.net.http.retryPost", "false");
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    long end = System.nanoTime() + Duration.ofSeconds(duration).toNanos();
    List<Future<Seen>> running =
        IntStream.range(0, clients)
            .mapToObj(client -> pool.submit(() -> client(call, client * 61, end)))
            .toList();
    pool.shutdown();
    for (int swap = 1; swap <= swaps; swap++) {
      Thread.sleep(1000L * duration / (swaps + 1));
      install(folder, swap % 2);
    }
    List<Seen> seen = new ArrayList<>();
    for (Future<Seen> client : running) {
      seen.add(client.get());
    }
    double[] millis = seen.stream().flatMapToDouble(each -> Arrays.stream(each.millis())).toArray();
    int failures = seen.stream().mapToInt(Seen::failures).sum();
    Markdown.row(
        name,
        millis.length,
        millis.length / (double) duration,
        Quantiles.median().compute(millis),
        Quantiles.percentiles().index(99).compute(millis),
        failures,
        seen.stream().mapToInt(Seen::changes).min().orElse(0));
    return failures;
  }

  private static Seen client(Call call, int first, long end) {
    ImmutableDoubleArray.Builder millis = ImmutableDoubleArray.builder();
    int failures = 0;
    int changes = 0;
    int last = -1;
    for (int number = first; System.nanoTime() < end; number++) {
      long start = System.nanoTime();
      int version;
      try {
        version = call.send(number);
      } catch (IOException e) {
        version = -1;
      }
      millis.add((System.nanoTime() - start) / 1e6);
      failures += version < 0 ? 1 : 0;
      changes += version >= 0 && last >= 0 && version != last ? 1 : 0;
      last = version < 0 ? last : version;
    }
    return new Seen(millis.build().toArray(), failures, changes);
  }
}
