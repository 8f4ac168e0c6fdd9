package org.rfdgm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.util.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's voice, as a mixin. All but progress goes to the log too. Any thread may call. */
final class Terminal {
  private static final Logger LOG = LoggerFactory.getLogger("rfdgm");
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int PROGRESS_COLUMNS = 79;
  private static final boolean INTERACTIVE = isTerminal(1) && isTerminal(2);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  private boolean quiet;

  private boolean drawn;
  private long nextDraw = System.nanoTime();

  /** Prints a line of the summary on standard output. */
  synchronized void say(String line) {
    LOG.info("{}", Text.inert(line));
    if (!quiet) {
      print(command.commandLine().getOut(), line);
    }
  }

  /** Prints news on standard error, such as a worker's arrival. */
  synchronized void tell(String line) {
    LOG.info("{}", Text.inert(line));
    if (!quiet) {
      print(command.commandLine().getErr(), line);
    }
  }

  /** Prints on standard error, even when quiet. The line brings its own "warning:" or "error:". */
  synchronized void warn(String line) {
    LOG.warn("{}", Text.inert(line));
    print(command.commandLine().getErr(), line);
  }

  /** Redraws one line a few times a second on a terminal, and does nothing in a pipe. */
  synchronized void progress(Supplier<String> line) {
    EmbeddedCommand embedded = embedded();
    if (embedded != null) {
      embedded.show(line);
    } else if (INTERACTIVE && !quiet && System.nanoTime() - nextDraw >= 0) {
      nextDraw = System.nanoTime() + REDRAW_NANOS;
      String text = Text.inert(line.get());
      redraw(text.substring(0, Math.min(text.length(), PROGRESS_COLUMNS)));
    }
  }

  @Nullable EmbeddedCommand embedded() {
    return command.root().userObject() instanceof Main main ? main.embedded : null;
  }

  boolean quiet() {
    return quiet;
  }

  private void print(PrintWriter writer, String line) {
    if (drawn) {
      redraw("");
    }
    writer.println(Text.inert(line));
    writer.flush();
  }

  private void redraw(String text) {
    PrintWriter err = command.commandLine().getErr();
    err.print("\r" + text + "\033[K");
    err.flush();
    drawn = !text.isEmpty();
  }

  /** Java 17 can only ask about standard input and output together; Linux can say more. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException noProc) {
      return System.console() != null;
    }
  }
}
