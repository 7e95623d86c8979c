package org.mondrianforest.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.Arrays;
import java.util.Objects;
import org.mondrianforest.message.Message;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.MessageFormatter;

/** Shows the library's log as notes and warnings. */
final class Logging extends AppenderBase<ILoggingEvent> {
  private final Terminal terminal;

  private Logging(Terminal terminal) {
    this.terminal = terminal;
  }

  static void sendTo(Terminal terminal, boolean verbose) {
    LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
    loggers.reset();
    Logging appender = new Logging(terminal);
    appender.setContext(loggers);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(verbose ? Level.DEBUG : Level.INFO);
    root.addAppender(appender);
  }

  @Override
  protected void append(ILoggingEvent event) {
    Object[] given = Objects.requireNonNullElse(event.getArgumentArray(), new Object[0]);
    Object[] worded = Arrays.stream(given).map(part -> Message.word(part, Flags::of)).toArray();
    terminal.tell(
        (event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "note: ")
            + MessageFormatter.basicArrayFormat(event.getMessage(), worded));
  }
}
