package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Reading;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Window;
import org.rfdgm.run.settings.Stop;

/** Three nodes want x at 0, 2 and 10. The third is away from round 200 to round 400. */
class DepartureTest {
  private static final int AWAY = 2;

  private final Run run =
      Run.check(
          RunSpec.of(
              new Problem(
                      List.of(Runs.parabola("a", 0), Runs.parabola("b", 2), Runs.parabola("c", 10)))
                  .withChanges(Changes.none().leave(200, "c").join(400, "c")),
              Schedules.fixed(Graphs.complete(3)),
              Methods.named("rfdgm-push"),
              Stop.DEFAULT));
  private final List<TestInbox<NodeActor.Command>> mail =
      Stream.generate(TestInbox::<NodeActor.Command>create).limit(3).toList();
  private final TestInbox<Monitor.Command> monitor = TestInbox.create();
  private final BehaviorTestKit<TopologyScheduler.Command> scheduler =
      BehaviorTestKit.create(TopologyScheduler.create(run, node -> mail.get(node).getRef()));
  private final List<BehaviorTestKit<NodeActor.Command>> nodes =
      IntStream.range(0, 3)
          .mapToObj(
              i ->
                  BehaviorTestKit.create(
                      NodeActor.create(
                          run.spec().method(),
                          run.site(i),
                          node -> mail.get(node).getRef(),
                          monitor.getRef())))
          .toList();

  /** The messages of the last window. */
  private final List<NodeActor.Command> delivered = new ArrayList<>();

  private Reading[] pass(int from, int to) {
    delivered.clear();
    scheduler.run(new TopologyScheduler.Release(Window.of(from, to), monitor.getRef()));
    while (mail.stream().anyMatch(TestInbox::hasMessages)) {
      for (TestInbox<NodeActor.Command> inbox : mail) {
        for (NodeActor.Command message : inbox.getAllReceived()) {
          delivered.add(message);
          nodes.get(message.to()).run(message);
        }
      }
    }
    Reading[] readings = new Reading[3];
    for (Monitor.Command report : monitor.getAllReceived()) {
      Reading reading = ((Monitor.Report) report).reading();
      readings[reading.node()] = reading;
    }
    return readings;
  }

  private static void assertAt(double x, Reading... readings) {
    assertThat(readings)
        .allSatisfy(reading -> assertThat(reading.x()[0]).isCloseTo(x, within(1e-6)));
  }

  @Test
  void aNodeLeavesWithoutAWordAndTheOthersNoticeItsSilence() {
    Reading[] before = pass(0, 200);
    assertAt(4, before);

    Reading[] unaware = pass(200, 205);
    assertThat(delivered).noneMatch(NodeActor.Change.class::isInstance);
    assertAt(4, unaware);

    Reading[] after = pass(205, 400);
    assertAt(1, after[0], after[1]);
    assertThat(delivered)
        .noneMatch(
            message ->
                message instanceof NodeActor.Share share
                    && (share.from() == AWAY || share.to() == AWAY));
    assertThat(after[AWAY].x()).isEqualTo(before[AWAY].x());
    assertThat(after[AWAY].solves()).isEqualTo(before[AWAY].solves());
  }

  @Test
  void onlyTheNodeItselfIsToldOfItsReturnAndItCountsAgain() {
    pass(0, 200);
    pass(200, 400);
    assertAt(4, pass(400, 600));
    assertThat(delivered)
        .filteredOn(NodeActor.Change.class::isInstance)
        .containsExactly(new NodeActor.Change(AWAY, 400, true, null));
  }
}
