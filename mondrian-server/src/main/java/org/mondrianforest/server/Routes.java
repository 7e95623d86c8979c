package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each request from its head to the last byte of its answer. */
final class Routes extends Handler.Abstract {
  static final String INVOCATIONS = "/invocations";

  private static final Logger log = LoggerFactory.getLogger(Routes.class);
  private static final ImmutableSet<String> PATHS =
      ImmutableSet.of(INVOCATIONS, "/ping", "/health", "/model", "/metrics");

  private static final Pattern PADDING = Pattern.compile("[\\s\"]");
  private static final Pattern KNOWN_TYPE = Pattern.compile("(application/json|text/csv)(;.*)?");
  private static final Pattern OTHER_CHARSET =
      Pattern.compile(".*;charset=(?!(utf-?8|us-ascii)\\b).*");

  private final ModelWatcher models;
  private final Metrics metrics;
  private final Capacity capacity;
  private final ClientDeadlines deadlines;
  private final Function<Setting, String> wording;

  Routes(
      ModelWatcher models,
      Metrics metrics,
      Capacity capacity,
      ClientDeadlines deadlines,
      Function<Setting, String> wording) {
    this.models = models;
    this.metrics = metrics;
    this.capacity = capacity;
    this.deadlines = deadlines;
    this.wording = wording;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    new Exchange(request, response, callback).start();
    return true;
  }

  /** Answers in JSON for the errors that Jetty finds, such as a malformed head. */
  static boolean reportError(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    Object cause =
        HttpStatus.isClientError(status) ? request.getAttribute(ErrorHandler.ERROR_MESSAGE) : null;
    Reply.error(status, cause == null ? HttpStatus.getMessage(status) : cause.toString())
        .writeTo(response, callback);
    return true;
  }

  private final class Exchange {
    private final Request request;
    private final Response response;
    private final Callback callback;
    private final Connection connection;
    private final String path;
    private final Capacity.Share share = capacity.new Share();
    private boolean bodyWanted;

    Exchange(Request request, Response response, Callback callback) {
      this.request = request;
      this.response = response;
      this.callback = callback;
      connection = request.getConnectionMetaData().getConnection();
      path = String.valueOf(Request.getPathInContext(request));
    }

    void start() {
      deadlines.receiving(connection);
      request.addIdleTimeoutListener(whileWorking -> false);
      try {
        checkRoute();
        if (path.equals(INVOCATIONS)) {
          boolean csv = isCsv();
          capacity.checkBody(request.getLength());
          bodyWanted = true;
          new BodyReader(request, share, body -> work(() -> invoke(body, csv)), this::fail).run();
        } else {
          work(this::describe);
        }
      } catch (Rejection e) {
        fail(e);
      }
    }

    private void checkRoute() {
      if (!PATHS.contains(path)) {
        throw new Rejection(HttpStatus.NOT_FOUND_404, "the routes are " + String.join(", ", PATHS));
      }
      List<String> methods = path.equals(INVOCATIONS) ? List.of("POST") : List.of("GET", "HEAD");
      if (!methods.contains(request.getMethod())) {
        response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods));
        throw new Rejection(HttpStatus.METHOD_NOT_ALLOWED_405, path + " takes " + methods.get(0));
      }
      if (path.equals(INVOCATIONS) && !Strings.isNullOrEmpty(request.getHttpURI().getQuery())) {
        throw new Rejection(
            HttpStatus.BAD_REQUEST_400, "params go in a JSON body, and not in the URL");
      }
    }

    private boolean isCsv() {
      HttpFields headers = request.getHeaders();
      String given = Strings.nullToEmpty(headers.get(HttpHeader.CONTENT_TYPE));
      String type = PADDING.matcher(Ascii.toLowerCase(given)).replaceAll("");
      if (!KNOWN_TYPE.matcher(type).matches() || OTHER_CHARSET.matcher(type).matches()) {
        throw unsupported(
            "the Content-Type must be application/json or text/csv, in UTF-8, not '" + given + "'");
      }
      if (headers.contains(HttpHeader.CONTENT_ENCODING)
          && !headers.contains(HttpHeader.CONTENT_ENCODING, "identity")) {
        throw unsupported("the body must not be compressed");
      }
      return type.startsWith("text/csv");
    }

    private Reply invoke(byte[] body, boolean csv) {
      if (body.length > Capacity.SMALL_BYTES) {
        share.takeTurn();
      }
      return Reply.json(
          new Invocation(models.current(), metrics, share, wording).answer(body, csv));
    }

    private Reply describe() {
      return switch (path) {
        case "/model" -> Reply.json(models.current().description());
        case "/metrics" ->
            new Reply(HttpStatus.OK_200, Metrics.TYPE, metrics.text().getBytes(UTF_8));
        default -> Reply.json("{\"status\":\"ready\"}\n".getBytes(UTF_8));
      };
    }

    private void work(Supplier<Reply> job) {
      deadlines.working(connection);
      Reply reply;
      try {
        reply = job.get();
      } catch (RuntimeException | Error e) {
        // Thrown from a read's callback, it would leave the request open for ever.
        reply = replyTo(e);
      } finally {
        share.endTurn();
      }
      send(reply);
    }

    /** A body that breaks off is Jetty's to report, if there is still anyone to tell. */
    private void fail(Throwable cause) {
      if (cause instanceof Rejection) {
        send(replyTo(cause));
      } else {
        share.hold(0);
        callback.failed(cause);
      }
    }

    private Reply replyTo(Throwable cause) {
      if (cause instanceof Rejection rejection) {
        return Reply.error(rejection.status(), String.valueOf(rejection.getMessage()));
      }
      if (DataException.isExpected(cause)) {
        return Reply.error(
            HttpStatus.BAD_REQUEST_400, DataException.messageOf(cause).text(wording));
      }
      log.error("a request to {} failed: {}", path, cause.toString());
      log.debug("{}", Throwables.getStackTraceAsString(cause));
      return Reply.error(
          HttpStatus.INTERNAL_SERVER_ERROR_500, "the server failed, and has logged why");
    }

    private void send(Reply reply) {
      share.hold(reply.body().length);
      deadlines.sending(connection);
      metrics.countRequest(
          PATHS.contains(path) ? path : "other",
          reply.status(),
          System.nanoTime() - request.getBeginNanoTime());
      Callback done =
          Callback.from(
              () -> {
                share.hold(0);
                deadlines.done(connection);
              },
              callback);
      reply.writeTo(response, Callback.from(() -> discardBody(done), done::failed));
    }

    /**
     * Many clients read no answer until they have sent all, so closing now would hide it from them.
     */
    private void discardBody(Callback done) {
      if (!bodyWanted
          && request
              .getHeaders()
              .contains(HttpHeader.EXPECT, HttpHeaderValue.CONTINUE.asString())) {
        done.succeeded();
      } else {
        Content.Source.consumeAll(
            request, Callback.from(done::succeeded, brokenOff -> done.succeeded()));
      }
    }
  }

  private static Rejection unsupported(String message) {
    return new Rejection(HttpStatus.UNSUPPORTED_MEDIA_TYPE_415, message);
  }
}
