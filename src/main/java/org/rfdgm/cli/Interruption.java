package org.rfdgm.cli;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * While this is open, Ctrl-C or SIGTERM only raises a flag, and the JVM exits once it is closed: so
 * the outputs and a checkpoint get written.
 */
final class Interruption implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;
  private final @Nullable EmbeddedCommand embedded;
  private volatile boolean requested;

  private Interruption(Terminal terminal) {
    hook = new Thread(() -> holdExit(terminal), "rfdgm-interruption");
    embedded = terminal.embedded();
  }

  static Interruption catchSignals(Terminal terminal) {
    Interruption interruption = new Interruption(terminal);
    if (interruption.embedded == null) {
      Runtime.getRuntime().addShutdownHook(interruption.hook);
    } else {
      interruption.embedded.endInterrupts();
    }
    return interruption;
  }

  boolean requested() {
    return embedded == null ? requested : embedded.cancelled();
  }

  private void holdExit(Terminal terminal) {
    requested = true;
    terminal.tell("Stopping after the rounds under way...");
    try {
      closed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and has just been let go.
    }
  }
}
