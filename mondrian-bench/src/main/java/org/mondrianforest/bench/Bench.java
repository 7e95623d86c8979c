package org.mondrianforest.bench;

import ch.qos.logback.classic.Level;
import org.mondrianforest.bench.theory.TheoryCommand;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The benchmark commands. Each prints its results as Markdown. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      ScoreCommand.class,
      QuantilesCommand.class,
      KindsCommand.class,
      WideCommand.class,
      UpdatesCommand.class,
      BoostersCommand.class,
      SpeedCommand.class,
      ProcessCommand.class,
      PythonCommand.class,
      ServeCommand.class,
      StreamsCommand.class,
      ReadCommand.class,
      TheoryCommand.class
    })
public final class Bench {
  private Bench() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME))
        .setLevel(Level.ERROR);
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
