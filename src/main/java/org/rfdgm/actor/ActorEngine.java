package org.rfdgm.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.Lanes;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.actor.system.Threads;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.support.Internal;
import org.rfdgm.util.HeapWatch;

/** Runs one actor per node in this JVM. */
public final class ActorEngine implements Engine {
  private static final AtomicInteger RUNS = new AtomicInteger();

  /**
   * A node that hangs never stops, so a run that was broken off is not waited for longer than this.
   */
  private static final Duration PATIENCE_AFTER_FAILURE = Duration.ofSeconds(2);

  private final @Nullable ActorSystem<?> shared;
  private final boolean cleansUp;

  private ActorEngine(@Nullable ActorSystem<?> shared, boolean cleansUp) {
    this.shared = shared;
    this.cleansUp = cleansUp;
  }

  /**
   * Returns an engine that runs inside a program's own actor system, which needs no configuration
   * for it. Each run has threads of its own and stops its actors when it ends. Runs may overlap.
   */
  public static Engine in(ActorSystem<?> system) {
    return new ActorEngine(system, true);
  }

  /**
   * Returns the engine that a specification names; actors get a system of their own.
   *
   * @param cleansUp false saves stopping the actors, for a program that exits after the run
   */
  @Internal
  public static Engine of(EngineSpec spec, boolean cleansUp) {
    return spec.kind() == EngineSpec.Kind.SEQUENTIAL
        ? new SequentialEngine()
        : new ActorEngine(null, cleansUp);
  }

  @Internal
  @Override
  public Result run(Run run, Hooks hooks, @Nullable Checkpoint from) {
    MonitorLoop monitorLoop = new MonitorLoop(run, hooks, from);
    int threads = Threads.of(run.spec().engine(), run.nodes(), run.numbersPerNode());
    ActorSystem<?> system = shared != null ? shared : Systems.start();
    HeapWatch heap = new HeapWatch();
    RunGuardian guardian = new RunGuardian(run, monitorLoop, new Lanes(system, threads));
    ActorRef<RunGuardian.Command> ref =
        system.systemActorOf(
            guardian.behavior(from), "rfdgm-run-" + RUNS.incrementAndGet(), Lanes.mailbox(system));
    Result result = Watchdog.await(run, monitorLoop, guardian, heap);
    guardian.progress.cancel();
    boolean orderly =
        result != null && guardian.result.isDone() && result.status() != Status.FAILED;
    // After a failure, the nodes may hold the memory that is needed to write the result.
    if (cleansUp || result == null || result.failure() instanceof OutOfMemoryError) {
      Duration patience = orderly ? run.spec().engine().stall() : PATIENCE_AFTER_FAILURE;
      ref.tell(new RunGuardian.Stop());
      Systems.await(guardian.stopped, patience);
      if (shared == null) {
        Systems.end(system, patience);
      }
    }
    return result != null
        ? result
        : monitorLoop.failure(HeapWatch.advice(), new OutOfMemoryError());
  }
}
