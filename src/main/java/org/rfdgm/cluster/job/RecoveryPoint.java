package org.rfdgm.cluster.job;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Internal;

/**
 * What outlives an attempt: the last checkpoint, and how far the caller has followed the run. One
 * monitor at a time uses it.
 */
@Internal
public final class RecoveryPoint {
  /** For a run that writes no checkpoints. These stay in memory. */
  private static final Duration CHECKPOINT_EVERY = Duration.ofSeconds(60);

  private static final Duration MOMENT = Duration.ofNanos(1);

  private final Run run;
  private final Hooks callers;
  private final Hooks own;
  private volatile @Nullable Checkpoint latest;
  private volatile int watchedRound = -1;

  public RecoveryPoint(Run run, Hooks hooks, @Nullable Checkpoint from) {
    this.run =
        run.spec().checkpointEvery() != null
            ? run
            : run.asPlanned(run.spec().withCheckpointEvery(CHECKPOINT_EVERY));
    callers = hooks;
    own = new Hooks(this::watch, hooks.cancelled(), this::keep);
    latest = from;
  }

  @Nullable Checkpoint latest() {
    return latest;
  }

  int round() {
    Checkpoint checkpoint = latest;
    return checkpoint == null ? 0 : checkpoint.round();
  }

  /** Returns a monitor loop at the last checkpoint, with what is left of the time limit. */
  public MonitorLoop monitorLoop(Duration spent) {
    return new MonitorLoop(after(spent), own, latest);
  }

  /** Ends a run that was told to end and has no workers. It takes one reading and runs no round. */
  Result endHere(Duration spent) {
    return new SequentialEngine().run(after(spent), own, latest);
  }

  private Run after(Duration spent) {
    Stop stop = run.spec().stop();
    Duration limit = stop.time();
    if (limit == null || spent.isZero()) {
      return run;
    }
    Duration left = limit.compareTo(spent) > 0 ? limit.minus(spent) : MOMENT;
    return run.with(stop.withTime(left));
  }

  private void watch(Sample sample) {
    if (sample.round() > watchedRound) {
      watchedRound = sample.round();
      callers.watcher().accept(sample);
    }
  }

  private void keep(Checkpoint checkpoint) {
    Consumer<Checkpoint> keeper = callers.keeper();
    if (keeper != null) {
      keeper.accept(checkpoint);
    }
    latest = checkpoint;
  }
}
