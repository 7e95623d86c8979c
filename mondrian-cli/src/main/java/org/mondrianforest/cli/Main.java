package org.mondrianforest.cli;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.concurrent.CancellationException;
import org.mondrianforest.DataException;
import org.mondrianforest.state.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The mondrian command. It exits with 0 when done, 1 for bad data or files, and 2 for bad usage.
 */
@Command(
    name = "mondrian",
    description = "Mondrian forests: learn a column of a table from its others.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true)
public final class Main {
  private static final int BAD_DATA = 1;
  private static final int BAD_USAGE = 2;

  private static final ImmutableList<Class<?>> COMMANDS =
      ImmutableList.of(
          TrainCommand.class,
          PredictCommand.class,
          EvaluateCommand.class,
          ExplainCommand.class,
          InspectCommand.class,
          ReportCommand.class,
          DriftCommand.class,
          UpdateCommand.class,
          ForgetCommand.class,
          MergeCommand.class,
          ExportCommand.class,
          ServeCommand.class,
          StreamCommand.class,
          SampleCommand.class,
          picocli.AutoComplete.GenerateCompletion.class,
          HelpCommand.class);

  private final Terminal terminal;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Explain each choice, and show stack traces.")
  private boolean verbose;

  Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a command and exits. */
  public static void main(String[] args) {
    // System.out would swallow the errors of a full disk or a closed pipe.
    String terminals = System.getProperty("mondrian.terminals", Terminal.hasConsole() ? "12" : "");
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.exit(run(new Terminal(System.in, out, System.err, terminals), args));
  }

  static int run(Terminal terminal, String... args) {
    Main main = new Main(terminal);
    CommandLine line =
        main.commandLine(args)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(terminal.helpWriter())
            .setErr(terminal.errorWriter())
            .setParameterExceptionHandler((e, given) -> main.misused(e))
            .setExecutionExceptionHandler((e, command, parsed) -> main.failed(e));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      terminal.tell(
          "error: out of memory; give Java more, as in JAVA_OPTS=-Xmx8g, or lower --memory");
      return BAD_DATA;
    }
  }

  /**
   * Reading a command's options takes time, so one of ours that is named first is the only one to
   * be read.
   */
  CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(this);
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && Subcommand.class.isAssignableFrom(command)
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line;
  }

  /** Returns the terminal, with the library's log sent to it. */
  Terminal open() {
    Logging.sendTo(terminal, verbose);
    return terminal;
  }

  private int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(command.getErr());
      return BAD_USAGE;
    }
    terminal.tell("error: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    terminal.tell("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_USAGE;
  }

  private int failed(Exception e) {
    if (e instanceof Terminal.ClosedPipe || e instanceof CancellationException) {
      return 0;
    }

    String problem =
        DataException.isExpected(e)
            ? DataException.messageOf(e).text(Flags::of)
            : e + "; this is a bug, and --verbose shows where";
    terminal.tell("error: " + problem);
    if (verbose) {
      Throwables.getStackTraceAsString(e).lines().forEach(terminal::tell);
    }
    return e instanceof IllegalArgumentException ? BAD_USAGE : BAD_DATA;
  }

  /** Reads the version that the build wrote. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mondrian " + Provenance.currentVersion()};
    }
  }
}
