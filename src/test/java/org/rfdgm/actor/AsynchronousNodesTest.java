package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.engine.Recording;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedules;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Window;

/** Node 0 steps every 10 ms and node 1 every 40 ms, and a message takes 15 ms. */
class AsynchronousNodesTest {
  private static final int FAST = 0;
  private static final int SLOW = 1;

  private final Recording method = new Recording();
  private final List<TestInbox<NodeActor.Command>> mail =
      List.of(TestInbox.create(), TestInbox.create());
  private final TestInbox<Monitor.Command> monitor = TestInbox.create();
  private final List<BehaviorTestKit<NodeActor.Command>> nodes =
      IntStream.of(FAST, SLOW)
          .mapToObj(
              i ->
                  BehaviorTestKit.create(
                      NodeActor.create(
                          method,
                          new Site(i, Runs.parabola("n" + i, i)),
                          other -> mail.get(other).getRef(),
                          monitor.getRef())))
          .toList();

  /** Has the scheduler announce the first 60 ms, and hands each node its announcement. */
  private void announce() {
    NetworkClock clock =
        NetworkClock.seeded(1)
            .withCompute(Duration.ofMillis(10))
            .withNodes(Map.of(SLOW, Duration.ofMillis(40)))
            .withLatency(Duration.ofMillis(15))
            .withoutWaiting();
    BehaviorTestKit.create(
            TopologyScheduler.create(
                Schedules.withClock(Schedules.fixed(Graphs.path(2)), clock),
                new Plan() {},
                i -> mail.get(i).getRef()))
        .run(new TopologyScheduler.Release(Window.of(0, 6), monitor.getRef()));
    IntStream.of(FAST, SLOW).forEach(i -> nodes.get(i).run(mail.get(i).receiveMessage()));
  }

  private void deliverTo(int node) {
    mail.get(node).getAllReceived().forEach(nodes.get(node)::run);
  }

  private List<String> steps(int node) {
    return method.calls(node).stream()
        .filter(call -> call.contains("heard"))
        .map(call -> call.replaceAll("sent 1, |\\[[-\\d.]+\\] from \\d of |, weight 0.5", ""))
        .toList();
  }

  @Test
  void aFastNodeStepsTwiceBeforeASlowOnesMessageComes() {
    announce();
    assertThat(steps(FAST)).containsExactly("0: heard []", "1: heard []");
    deliverTo(FAST);
    assertThat(steps(FAST))
        .startsWith("0: heard []", "1: heard []", "2: heard [round 0]", "3: heard []");
  }

  @Test
  void aSlowNodeHearsAllThatHasArrivedAndItsUnfinishedStepDoesNotCount() {
    announce();
    List.of(FAST, SLOW).forEach(this::deliverTo);
    // What was sent at 30 ms has been delivered to the actor, but arrives at 45 ms.
    assertThat(steps(SLOW)).containsExactly("0: heard []", "1: heard [round 0, round 1, round 2]");
    List<Reading> readings =
        monitor.getAllReceived().stream()
            .map(report -> ((Monitor.Report) report).reading())
            .toList();
    assertThat(readings).map(Reading::node).containsExactly(FAST, SLOW);
    assertThat(readings).map(Reading::steps).containsExactly(6L, 1L);
    assertThat(readings.get(SLOW).x()).containsExactly(SLOW);
  }
}
