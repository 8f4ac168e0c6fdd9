package org.rfdgm.engine;

import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Timeline;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;
import org.rfdgm.util.HeapWatch;

/**
 * Drives the nodes in a plain loop on the caller's thread: the actors' twin in tests, their
 * baseline for speed, and the engine of step tuning.
 */
@Internal
public final class SequentialEngine implements Engine {
  @Override
  public Result run(Run run, Hooks hooks, @Nullable Checkpoint from) {
    MonitorLoop monitorLoop = new MonitorLoop(run, hooks, from);
    if (hooks.equals(Hooks.NONE) && run.spec().stop().time() == null) {
      return loop(run, monitorLoop, from);
    }
    Overtime overtime = Overtime.start(monitorLoop);
    Result result;
    Result overdue;
    try {
      result = loop(run, monitorLoop, from);
    } finally {
      overdue = overtime.end();
    }
    return overdue != null && result.status() == Status.FAILED ? overdue : result;
  }

  private static Result loop(Run run, MonitorLoop monitorLoop, @Nullable Checkpoint from) {
    Lockstep nodes = new Lockstep(run.nodes());
    try {
      nodes.start(run.spec().method(), node -> run.site(node, from), from);
      LinkPlanner planner = new LinkPlanner(run.spec().schedule(), run.plan());
      Timeline timeline = run.timeline();
      HeapWatch heap = new HeapWatch();
      for (Window window; (window = monitorLoop.nextWindow()) != null; ) {
        heap.requireProgress();
        nodes.change(window.from(), timeline.changesBefore(window.from(), window.to()));
        nodes.pass(window, planner.plan(window, timeline), monitorLoop::accept);
      }
      Result result = monitorLoop.result();
      return result != null ? result : monitorLoop.failure("the run ended without a result", null);
    } catch (RuntimeException | Error e) {
      nodes.discard();
      return monitorLoop.failure(nodes.blame(run, Failures.describe(e)), e);
    }
  }
}
