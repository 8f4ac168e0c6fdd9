package org.rfdgm.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/** One command that runs inside another program, which shows its progress and can stop it. */
@Internal
public final class EmbeddedCommand {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private volatile Supplier<String> progress = () -> "";
  private volatile boolean cancelled;

  /** The command's thread, as long as an interrupt is the way to stop it. */
  private @Nullable Thread interruptible;

  /** Runs the command on this thread, and returns its exit code. */
  public int execute(String[] arguments) {
    synchronized (this) {
      if (cancelled) {
        return Exit.INTERRUPTED;
      }
      interruptible = Thread.currentThread();
    }
    try {
      return Main.execute(this, new PrintWriter(out), new PrintWriter(err), arguments);
    } finally {
      endInterrupts();
    }
  }

  /** Asks the command to end, as Ctrl-C does. Any thread may call. */
  public synchronized void cancel() {
    cancelled = true;
    if (interruptible != null) {
      interruptible.interrupt();
    }
  }

  public String out() {
    return out.toString();
  }

  public String err() {
    return err.toString();
  }

  /** Returns the line that a terminal would show now. */
  public String progress() {
    return progress.get();
  }

  void show(Supplier<String> line) {
    progress = line;
  }

  boolean cancelled() {
    return cancelled;
  }

  /**
   * From here on the command watches {@link #cancelled}, since an interrupt would close its files.
   */
  synchronized void endInterrupts() {
    interruptible = null;
    var unused = Thread.interrupted();
  }
}
