package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.Window;
import org.rfdgm.run.settings.Stop;

/** Three nodes with f = (x − c)² for c = 0, 3 and 6: x* = 3 and F* = 18. */
class MonitorTest {
  private final TestInbox<TopologyScheduler.Command> scheduler = TestInbox.create();
  private final TestInbox<Result> results = TestInbox.create();
  private Run run;
  private BehaviorTestKit<Monitor.Command> monitor;

  private void start(int rounds) {
    Problem problem =
        new Problem(List.of(Runs.parabola("a", 0), Runs.parabola("b", 3), Runs.parabola("c", 6)));
    run =
        Run.prepare(
            RunSpec.of(
                problem,
                Schedules.fixed(Graphs.ring(3)),
                Methods.named("rfdgm"),
                new Stop(rounds, 0, null)));
    MonitorLoop monitorLoop = new MonitorLoop(run, Hooks.NONE, null);
    monitor =
        BehaviorTestKit.create(
            Monitor.create(run, monitorLoop, scheduler.getRef(), results.getRef()));
    monitor.run(new Monitor.Start());
  }

  private void report(int node, int round, double x) {
    Site site = run.site(node);
    NodeState state = run.spec().method().start(site);
    state.x()[0] = x;
    monitor.run(
        new Monitor.Report(
            Reading.of(site, state, round, new Reading.Work(2L * round, 16L * round, round, 0)),
            null));
  }

  private void reportAll(int round) {
    for (int node = 0; node < 3; node++) {
      report(node, round, 0);
    }
  }

  private Window released() {
    return ((TopologyScheduler.Release) scheduler.receiveMessage()).window();
  }

  @Test
  void figuresMatchTheirDefinitionsWhateverTheOrderOfArrival() {
    start(1);
    reportAll(0);
    report(2, 1, 8);
    report(0, 1, 1);
    report(0, 1, -999);
    report(1, 0, -999);
    assertThat(results.hasMessages()).isFalse();
    report(1, 1, 0);

    Result result = results.receiveMessage();
    Sample last = result.last();
    assertThat(result.status()).isEqualTo(Status.COMPLETED);
    assertThat(result.solution()).containsExactly(3);
    assertThat(last.objective()).isEqualTo(1 + 9 + 4);
    assertThat(last.optimalityError()).isCloseTo(18 - 14, within(1e-9));
    assertThat(last.consensusError()).isCloseTo((2 + 3 + 5) / 3.0, within(1e-15));
    assertThat(last.messages()).isEqualTo(6);
    assertThat(last.bytes()).isEqualTo(48);
    assertThat(result.trace()).extracting(Sample::objective).containsExactly(0 + 9 + 36.0, 14.0);
  }

  @Test
  void keepsTwoWindowsOpenAndReleasesTheNextWhenOneIsDone() {
    start(1000);
    assertThat(released().to()).isZero();
    reportAll(0);
    Window first = released();
    Window second = released();
    assertThat(first.to()).isGreaterThan(1).isEqualTo(second.from());
    for (int round : first.samples()) {
      assertThat(scheduler.hasMessages()).isFalse();
      reportAll(round);
    }
    assertThat(released().from()).isEqualTo(second.to());
    assertThat(scheduler.hasMessages()).isFalse();
  }

  @Test
  void aFailedNodeEndsTheRunUnderItsId() {
    start(10);
    monitor.run(new Monitor.NodeFailed(1, 4, "out of coffee", null));
    Result result = results.receiveMessage();
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.reason()).isEqualTo("node \"b\" failed in round 4: out of coffee");
  }
}
