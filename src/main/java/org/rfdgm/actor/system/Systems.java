package org.rfdgm.actor.system;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.slf4j.LoggerFactory;

/** Starts and ends the actor systems that rfdgm owns. */
@Internal
public final class Systems {
  private static final AtomicInteger STARTED = new AtomicInteger();
  private static final Duration THREAD_EXIT = Duration.ofSeconds(1);

  /** The JVM, its signals and its standard output belong to the program around us. */
  private static final String GUEST =
      """
      akka {
        daemonic = on
        jvm-exit-on-fatal-error = off
        jvm-shutdown-hooks = off
        coordinated-shutdown.run-by-jvm-shutdown-hook = off
        stdout-loglevel = OFF
        loglevel = INFO
        log-dead-letters = off
        log-dead-letters-during-shutdown = off
        library-extensions = []
        actor.typed.library-extensions = []
        actor.default-dispatcher.fork-join-executor.parallelism-min = 2
        actor.internal-dispatcher.fork-join-executor.parallelism-min = 2
      }
      """;

  private Systems() {}

  /** Returns the settings of an own system. A program's application.conf has no say in them. */
  public static Config config() {
    return ConfigFactory.parseString(GUEST)
        .withFallback(ConfigFactory.defaultReference(Systems.class.getClassLoader()));
  }

  /**
   * Reads Akka's defaults, which it then keeps, while the caller reads its input. No actor starts.
   */
  public static void readAhead() {
    // Two threads that initialize Config's interdependent classes at once could deadlock.
    ConfigFactory.empty();
    Thread reader = new Thread(Systems::config, "rfdgm-read-ahead");
    reader.setDaemon(true);
    reader.start();
  }

  /** Refuses a JVM in which Akka would die of an error that names no remedy. */
  public static void requireUnsafe() {
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      type.getMethod("arrayBaseOffset", Class.class).invoke(instance.get(null), int[].class);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          "this Java denies sun.misc.Unsafe, which the actors need; start it with"
              + " --sun-misc-unsafe-memory-access=allow, or set engine.kind = sequential",
          e);
    }
  }

  /** Starts a system for runs in this JVM. */
  public static ActorSystem<Void> start() {
    requireUnsafe();
    // If Akka's threads start SLF4J, it prints a warning about replayed calls.
    LoggerFactory.getILoggerFactory();
    return ActorSystem.create(Behaviors.empty(), "rfdgm" + STARTED.incrementAndGet(), config());
  }

  /** Ends a system and waits for its threads, but not for a node that hangs. */
  public static void end(ActorSystem<?> system, Duration patience) {
    system.terminate();
    if (!await(system.getWhenTerminated(), patience)) {
      return;
    }
    List<Thread> threads = new ArrayList<>(Thread.getAllStackTraces().keySet());
    threads.removeIf(thread -> !thread.getName().startsWith(system.name() + "-"));
    // One deadline for all: cluster systems share a name, so some threads may be another's.
    long deadline = System.nanoTime() + THREAD_EXIT.toNanos();
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether the stage completed in time. An interrupt is kept for the caller. */
  public static boolean await(CompletionStage<?> stage, Duration patience) {
    try {
      stage.toCompletableFuture().get(patience.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }
}
