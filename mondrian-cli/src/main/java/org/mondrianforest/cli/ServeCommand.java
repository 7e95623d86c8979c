package org.mondrianforest.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.text.ByteSizes;
import org.mondrianforest.server.ModelServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Answers over HTTP until the process is told to stop. */
@Command(
    name = "serve",
    description = "Answer over HTTP, and take up the model again whenever its file changes.",
    footer = {
      "",
      "It has no authentication. POST JSON or CSV to /invocations, as to MLflow's scoring server.",
      "GET /ping, /model and /metrics tell how it is doing."
    })
@SuppressWarnings("NullAway.Init")
final class ServeCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "A saved model.")
  private Path file;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any free port.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Default: 127.0.0.1, which only this machine can reach.")
  private @Nullable String host;

  @Option(
      names = "--max-body",
      paramLabel = "SIZE",
      description = "The largest request. Default: 10M.")
  private @Nullable String maxBody;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long a client has to send a request, and to take its answer. Default: 30.")
  private @Nullable Double timeout;

  @Mixin private ThreadOption threads;

  @Override
  void execute(Terminal terminal) {
    ModelServer.Builder settings = ModelServer.of(file).threads(threads.count()).wording(Flags::of);
    Optional.ofNullable(port).ifPresent(settings::port);
    Optional.ofNullable(host).ifPresent(settings::host);
    Optional.ofNullable(maxBody)
        .map(size -> ByteSizes.parse(size, "--max-body"))
        .ifPresent(settings::maxBody);
    Optional.ofNullable(timeout)
        .map(seconds -> Duration.ofMillis(Math.round(1000 * seconds)))
        .ifPresent(settings::timeout);
    try (ModelServer server = settings.start()) {
      Thread onSignal = new Thread(() -> stop(server));
      Runtime.getRuntime().addShutdownHook(onSignal);
      try {
        terminal.print(List.of("Serving " + file + " at " + server.uri()));
        // Only the hook ends this.
        new CountDownLatch(1).await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } finally {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      }
    }
  }

  /** A signal is how a server is meant to end, so its status is 0, and not Java's 143. */
  private static void stop(ModelServer server) {
    server.close();
    Runtime.getRuntime().halt(0);
  }
}
