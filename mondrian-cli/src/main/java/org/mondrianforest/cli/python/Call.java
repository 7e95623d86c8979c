package org.mondrianforest.cli.python;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import com.google.common.base.Ascii;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.cli.Flags;
import org.mondrianforest.cli.Logging;
import org.mondrianforest.message.Setting;
import org.slf4j.LoggerFactory;

/**
 * One call from Python, on a thread of its own. It gathers what that thread and its helpers log.
 */
@Internal
public final class Call {
  private static final InheritableThreadLocal<@Nullable Call> CURRENT =
      new InheritableThreadLocal<>();

  static {
    LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
    loggers.reset();
    Logging.sendTo(loggers, Call::record, Level.INFO, Call::parameter);
  }

  private final Thread thread = Thread.currentThread();
  private final List<String> lines = new CopyOnWriteArrayList<>();

  private Call() {}

  /** Starts a call on this thread. */
  public static Call begin() {
    Call call = new Call();
    CURRENT.set(call);
    return call;
  }

  private static void record(String line) {
    Call call = CURRENT.get();
    if (call != null) {
      call.lines.add(line);
    }
  }

  /** Has the work stop soon. Any thread may ask. */
  public void cancel() {
    thread.interrupt();
  }

  /** Returns what was logged. Each line starts with "note: " or "warning: ". */
  public List<String> lines() {
    return lines;
  }

  /** Returns the message of an error in the user's data or settings, or null for any other. */
  public static @Nullable String complaint(Throwable error) {
    return DataException.isExpected(error)
        ? DataException.messageOf(error).text(Call::parameter)
        : null;
  }

  /** Words a setting as Python has it. Those that it lacks are the command line's. */
  static String parameter(Setting setting) {
    String name = Ascii.toLowerCase(setting.name());
    return switch (setting) {
      case TREES -> "n_estimators";
      case FAST, BEST -> "preset=\"" + name + "\"";
      case METHOD_PLAIN, METHOD_STAR -> name.replace("_", "=\"") + "\"";
      case KEEP_IDENTIFIERS, KEEP_OUTLIERS -> name + "=True";
      case MEMORY,
          CATEGORICAL,
          ID,
          TIME,
          TEXT,
          INCREASING,
          DECREASING,
          POSITIVE,
          EXPOSURE,
          IGNORE ->
          name + "=...";
      case GROUP -> "groups=...";
      case NO_ROWS -> "export(...)";
      case TASK, TASK_REGRESSION, TASK_CLASSIFICATION, TRAIN, REFIT -> setting.toString();
      case HEAP -> Flags.of(setting);
      default -> "the command line's " + Flags.of(setting);
    };
  }
}
