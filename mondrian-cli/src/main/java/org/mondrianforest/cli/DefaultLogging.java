package org.mondrianforest.cli;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.util.Loader;
import java.util.stream.Stream;
import org.mondrianforest.Internal;
import org.mondrianforest.message.Setting;

/**
 * Sends warnings to standard error, for a program that has the runnable jar on its class path and
 * no settings for Logback. Logback's own default would print every debug line among that program's
 * output.
 */
@Internal
public final class DefaultLogging extends ContextAwareBase implements Configurator {
  /** Logback creates it as a service. */
  public DefaultLogging() {}

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null
        || Stream.of(ClassicConstants.AUTOCONFIG_FILE, ClassicConstants.TEST_AUTOCONFIG_FILE)
            .anyMatch(name -> Loader.getResourceBySelfClassLoader(name) != null)) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    Logging.sendTo(loggers, System.err::println, Level.WARN, Setting::toString);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
