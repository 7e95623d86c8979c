package org.mondrianforest.server;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;

/**
 * Closes the connection of a client that takes too long to send a request or to take its answer.
 * Jetty's own timeout bounds only a silence, which a byte now and then would get round.
 */
final class ClientDeadlines implements Connection.Listener {
  /** When the server stops, a request may be on its way over a connection that looks idle. */
  private static final long GRACE_NANOS = Duration.ofSeconds(1).toNanos();

  private enum Turn {
    NOBODY,
    CLIENT,
    SERVER
  }

  /** Whose turn it is, since when, and how many bytes had been received by then. */
  private record State(Turn turn, long since, long received) {
    static State of(Turn turn, Connection connection) {
      return new State(turn, System.nanoTime(), connection.getBytesIn());
    }
  }

  private final Map<Connection, State> states = new ConcurrentHashMap<>();
  private final long timeoutNanos;
  private volatile boolean stopping;

  ClientDeadlines(Duration timeout) {
    timeoutNanos = timeout.toNanos();
  }

  @Override
  public void onOpened(Connection connection) {
    states.put(connection, State.of(Turn.CLIENT, connection));
  }

  @Override
  public void onClosed(Connection connection) {
    states.remove(connection);
  }

  /** Notes that a request's head has come, which may have been read with the last request. */
  void receiving(Connection connection) {
    states.computeIfPresent(
        connection, (key, old) -> old.turn == Turn.NOBODY ? State.of(Turn.CLIENT, key) : old);
  }

  void working(Connection connection) {
    set(connection, Turn.SERVER);
  }

  void sending(Connection connection) {
    set(connection, Turn.CLIENT);
  }

  void done(Connection connection) {
    set(connection, Turn.NOBODY);
  }

  private void set(Connection connection, Turn turn) {
    states.replace(connection, State.of(turn, connection));
  }

  /** From now on, also closes the connections on which no request has begun. */
  void closeIdleConnections() {
    stopping = true;
  }

  void enforce() {
    states.forEach(
        (connection, state) -> {
          long waited = System.nanoTime() - state.since;
          long received = connection.getBytesIn();
          boolean idle = state.turn == Turn.NOBODY || received == 0;
          if (state.turn == Turn.NOBODY && received > state.received) {
            states.replace(connection, state, State.of(Turn.CLIENT, connection));
          } else if (((state.turn == Turn.CLIENT && waited > timeoutNanos)
                  || (stopping && idle && waited > GRACE_NANOS))
              && states.remove(connection, state)) {
            connection.getEndPoint().close();
          }
        });
  }
}
