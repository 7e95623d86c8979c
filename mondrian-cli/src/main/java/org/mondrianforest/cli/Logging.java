package org.mondrianforest.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mondrianforest.Internal;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.MessageFormatter;

/** Shows the library's log as notes and warnings. */
@Internal
public final class Logging extends AppenderBase<ILoggingEvent> {
  private final Consumer<String> lines;
  private final Function<Setting, String> wording;

  private Logging(Consumer<String> lines, Function<Setting, String> wording) {
    this.lines = lines;
    this.wording = wording;
  }

  static void sendTo(Terminal terminal, boolean verbose) {
    LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
    loggers.reset();
    sendTo(loggers, terminal::tell, verbose ? Level.DEBUG : Level.INFO, Flags::of);
  }

  /** Hands over each line of the log from a level up, with its settings worded by a function. */
  public static void sendTo(
      LoggerContext loggers,
      Consumer<String> lines,
      Level level,
      Function<Setting, String> wording) {
    Logging appender = new Logging(lines, wording);
    appender.setContext(loggers);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(level);
    root.addAppender(appender);
    loggers.getLogger("org.eclipse.jetty").setLevel(Level.WARN);
  }

  @Override
  protected void append(ILoggingEvent event) {
    Object[] given = Objects.requireNonNullElse(event.getArgumentArray(), new Object[0]);
    Object[] worded = Arrays.stream(given).map(part -> Message.word(part, wording)).toArray();
    lines.accept(
        (event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "note: ")
            + MessageFormatter.basicArrayFormat(event.getMessage(), worded));
  }
}
