package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Drives the nodes in a plain loop on the caller's thread: the actors' twin in tests, their
 * baseline for speed, and the engine of step tuning.
 */
@Internal
public final class SequentialEngine implements Engine {
  @Override
  public Result run(Run run, Hooks hooks, @Nullable Checkpoint from) {
    MonitorLoop monitorLoop = new MonitorLoop(run, hooks, from);
    Loop loop = new Loop(run, monitorLoop);
    if (hooks.equals(Hooks.NONE) && run.spec().stop().time() == null) {
      return loop.run(from);
    }
    Overtime overtime = Overtime.start(monitorLoop);
    Result result;
    Result overdue;
    try {
      result = loop.run(from);
    } finally {
      overdue = overtime.end();
    }
    return overdue != null && result.status() == Status.FAILED ? overdue : result;
  }

  private static final class Loop implements NodeRunner.Outbox {
    private static final int NO_NODE = -1;

    private record Report(Reading reading, byte @Nullable [] state) {}

    private final Run run;
    private final MonitorLoop monitorLoop;
    private final NodeRunner[] nodes;
    private final int[] nextRounds;
    private final int[] active;

    /** Held until the window ends, so that no node is blamed for the monitor's exception. */
    private final List<Report> reports = new ArrayList<>();

    private int current = NO_NODE;
    private int round;

    Loop(Run run, MonitorLoop monitorLoop) {
      this.run = run;
      this.monitorLoop = monitorLoop;
      nodes = new NodeRunner[run.nodes()];
      nextRounds = new int[nodes.length];
      active = new int[nodes.length];
    }

    Result run(@Nullable Checkpoint from) {
      try {
        for (current = 0; current < nodes.length; current++) {
          Cancellation.check();
          byte[] saved = from == null ? null : from.nodes()[current];
          nodes[current] = new NodeRunner(run.spec().method(), run.site(current), saved, this);
        }
        current = NO_NODE;
        LinkPlanner planner = new LinkPlanner(run.spec().schedule(), run.plan());
        for (Window window; (window = monitorLoop.nextWindow()) != null; ) {
          pass(window, planner.plan(window));
          reports.forEach(report -> monitorLoop.accept(report.reading(), report.state()));
          reports.clear();
        }
        Result result = monitorLoop.result();
        return result != null
            ? result
            : monitorLoop.failure("the run ended without a result", null);
      } catch (RuntimeException | Error e) {
        String cause = Failures.describe(e);
        return monitorLoop.failure(
            current == NO_NODE ? cause : Failures.ofNode(run, current, round, cause), e);
      }
    }

    private void pass(Window window, Links[] links) {
      round = window.from();
      for (current = 0; current < nodes.length; current++) {
        nodes[current].open(window, links[current]);
        nextRounds[current] = nodes[current].nextRound();
      }
      for (; round < window.to(); round++) {
        int count = 0;
        for (current = 0; current < nodes.length; current++) {
          if (nextRounds[current] == round) {
            nodes[current].send();
            active[count++] = current;
          }
        }
        for (int k = 0; k < count; k++) {
          current = active[k];
          nodes[current].receive();
          nextRounds[current] = nodes[current].nextRound();
        }
      }
      for (current = 0; current < nodes.length; current++) {
        nodes[current].close();
      }
      current = NO_NODE;
    }

    @Override
    public void share(int from, int to, int round, double[] values) {
      nodes[to].hear(from, round, values);
    }

    @Override
    public void report(Reading reading, byte @Nullable [] state) {
      reports.add(new Report(reading, state));
    }
  }
}
