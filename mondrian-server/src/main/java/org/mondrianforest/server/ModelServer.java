package org.mondrianforest.server;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.message.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers from a model file over HTTP, on the routes of MLflow's scoring server. <b>It has no
 * authentication.</b> When the file changes, the new model takes over once it is ready.
 *
 * <pre>{@code
 * try (ModelServer server = ModelServer.of(Path.of("penguins.mondrian")).port(8080).start()) {
 *   server.join();
 * }
 * }</pre>
 */
public final class ModelServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(ModelServer.class);
  private static final long POLL_MILLIS = 250;
  private static final int BACKLOG = 1024;

  /** Longer than load balancers keep an idle connection, so that they are the ones to close it. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(75);

  /** The settings of a server. A bad one is refused at once. */
  public static final class Builder {
    private static final long LARGEST_BODY = 1 << 30;

    private final Path file;
    private String host = "127.0.0.1";
    private int port = 8080;
    private int threads = Runtime.getRuntime().availableProcessors();
    private int maxBody = 10 << 20;
    private Duration timeout = Duration.ofSeconds(30);
    private Function<Setting, String> wording = Setting::toString;

    private Builder(Path file) {
      this.file = file;
    }

    /** Sets the address to listen on. The default, 127.0.0.1, is open to this machine only. */
    @CanIgnoreReturnValue
    public Builder host(String address) {
      checkArgument(!address.isBlank(), "the host must be an address or a name");
      host = address;
      return this;
    }

    /** Sets the port, which is 8080 by default. With 0 it takes any that is free. */
    @CanIgnoreReturnValue
    public Builder port(int number) {
      checkArgument(number >= 0 && number <= 65_535, "a port is from 0 to 65535, not %s", number);
      port = number;
      return this;
    }

    /** Sets the threads that open a model or answer a large request. The default is every core. */
    @CanIgnoreReturnValue
    public Builder threads(int count) {
      checkArgument(count >= 1, "threads must be at least 1, not %s", count);
      threads = count;
      return this;
    }

    /** Sets the bytes that a request's body may have. The default is 10 MiB. */
    @CanIgnoreReturnValue
    public Builder maxBody(long bytes) {
      checkArgument(
          bytes >= 1 && bytes <= LARGEST_BODY, "the limit on a body must be from 1 byte to 1 GB");
      maxBody = (int) bytes;
      return this;
    }

    /**
     * Sets how long a client has to send a request, and to take its answer. The default is 30 s.
     */
    @CanIgnoreReturnValue
    public Builder timeout(Duration limit) {
      checkArgument(
          limit.compareTo(Duration.ZERO) > 0 && limit.compareTo(Duration.ofDays(1)) <= 0,
          "the timeout must be more than 0, and at most a day");
      timeout = limit;
      return this;
    }

    /** Sets how the messages to clients name a setting. */
    @Internal
    @CanIgnoreReturnValue
    public Builder wording(Function<Setting, String> names) {
      wording = names;
      return this;
    }

    /**
     * Opens the model, and returns once the server answers.
     *
     * @throws DataException if the model cannot be opened, or the address cannot be listened on
     */
    public ModelServer start() {
      return new ModelServer(this);
    }
  }

  private final Server jetty;
  private final ServerConnector connector;
  private final ClientDeadlines deadlines;
  private final URI uri;

  /** One thread opens models, and the other keeps the deadlines meanwhile. */
  private final ScheduledExecutorService timers =
      Executors.newScheduledThreadPool(
          2, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("mondrian-timer-%d").build());

  /** Returns the settings of a server of this model file. */
  public static Builder of(Path model) {
    return new Builder(requireNonNull(model));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both tasks handle their own failures.
  private ModelServer(Builder settings) {
    Metrics metrics = new Metrics();
    ModelWatcher models = new ModelWatcher(settings.file, settings.threads, metrics);
    QueuedThreadPool pool = new QueuedThreadPool();
    pool.setName("mondrian-server");
    jetty = new Server(pool);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(settings.host);
    connector.setPort(settings.port);
    connector.setAcceptQueueSize(BACKLOG);
    connector.setIdleTimeout(KEEP_ALIVE.plus(settings.timeout).toMillis());
    connector.setShutdownIdleTimeout(connector.getIdleTimeout());
    deadlines = new ClientDeadlines(settings.timeout);
    connector.addEventListener(deadlines);
    jetty.addConnector(connector);
    Capacity capacity =
        new Capacity(settings.maxBody, Runtime.getRuntime().maxMemory() / 8, settings.threads);
    jetty.setHandler(new Routes(models, metrics, capacity, deadlines, settings.wording));
    jetty.setErrorHandler(Routes::reportError);
    // Time for a request to arrive, and as long again for its answer.
    jetty.setStopTimeout(settings.timeout.multipliedBy(2).plusSeconds(5).toMillis());
    InetSocketAddress address = listen(settings);
    uri =
        URI.create(
            "http://"
                + HostAndPort.fromParts(
                    settings.host.replaceAll("[\\[\\]]", ""), address.getPort()));
    if (address.getAddress().isLoopbackAddress()) {
      log.info("the server has no authentication, and only this machine can reach it");
    } else {
      log.warn("the server has no authentication, so whoever can reach {} can use the model", uri);
    }
    timers.scheduleWithFixedDelay(models::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    timers.scheduleWithFixedDelay(
        deadlines::enforce, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private InetSocketAddress listen(Builder settings) {
    try {
      jetty.start();
      return (InetSocketAddress) ((ServerSocketChannel) connector.getTransport()).getLocalAddress();
    } catch (Exception e) {
      close();
      String cause = requireNonNullElse(Throwables.getRootCause(e).getMessage(), "no such host");
      throw new DataException(
          "cannot listen on " + settings.host + ", port " + settings.port + ": " + cause, e);
    }
  }

  /** Returns where it listens, such as {@code http://127.0.0.1:8080}. */
  public URI uri() {
    return uri;
  }

  /** Waits until the server has been closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Takes no more connections, finishes the requests that have begun, and stops. */
  @Override
  public void close() {
    deadlines.closeIdleConnections();
    try {
      jetty.stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      log.warn("the server stopped before every request had its answer: {}", e.toString());
    } finally {
      timers.shutdownNow();
    }
  }
}
