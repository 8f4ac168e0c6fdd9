package org.rfdgm.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.rfdgm.engine.Failures;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.HeapWatch;
import org.rfdgm.util.Text;
import org.rfdgm.util.Version;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, and turns what a command throws into a message and an exit code. */
@Internal
@Command(
    name = "rfdgm",
    description = "Convex optimization over networks whose links come and go.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionProvider.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    sortOptions = false,
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      CompareCommand.class,
      ResumeCommand.class,
      WorkerCommand.class,
      InitCommand.class,
      ScaffoldCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  /** Null if the command has the process to itself. */
  final @Nullable EmbeddedCommand embedded;

  private Main(@Nullable EmbeddedCommand embedded) {
    this.embedded = embedded;
  }

  public static void main(String[] args) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          if (!HeapWatch.note(error)) {
            error.printStackTrace();
          }
        });
    System.exit(execute(new CommandLine(new Main(null)), args));
  }

  /** Runs a command with its output going to the given writers, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(null, out, err, args);
  }

  static int execute(
      @Nullable EmbeddedCommand embedded, PrintWriter out, PrintWriter err, String... args) {
    return execute(new CommandLine(new Main(embedded)).setOut(out).setErr(err), args);
  }

  private static int execute(CommandLine line, String... args) {
    line.setExpandAtFiles(false)
        .setParameterExceptionHandler((error, given) -> misuse(error))
        .setExecutionExceptionHandler((error, command, parsed) -> fail(error, line.getErr()));
    try {
      Logging.silence();
      return line.execute(args);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return fail(e, line.getErr());
    } finally {
      line.getOut().flush();
      line.getErr().flush();
    }
  }

  private static int misuse(ParameterException error) {
    CommandLine command = error.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(error instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return Exit.BAD_INPUT;
    }
    err.println("error: " + Text.inert(String.valueOf(error.getMessage())));
    UnmatchedArgumentException.printSuggestions(error, err);
    err.println("See " + command.getCommandSpec().qualifiedName() + " --help");
    return Exit.BAD_INPUT;
  }

  private static int fail(Throwable error, PrintWriter err) {
    LoggerFactory.getLogger(Main.class).error("The command failed", error);
    boolean refused = error instanceof BadInputException || error instanceof OutOfMemoryError;
    if (refused || error instanceof UncheckedIOException) {
      err.println("error: " + Failures.describe(error));
    } else {
      err.println("internal error: " + Failures.describe(error));
      error.printStackTrace(err);
    }
    return refused ? Exit.BAD_INPUT : Exit.FAILED;
  }

  static final class VersionProvider implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"rfdgm " + Version.current()};
    }
  }
}
