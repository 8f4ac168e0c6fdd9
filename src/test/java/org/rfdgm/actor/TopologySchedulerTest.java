package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Window;
import org.rfdgm.run.settings.Stop;

class TopologySchedulerTest {
  private static final Schedule SCHEDULE =
      Schedules.repeating(
          4,
          List.of(
              Edges.builder().add(1, 0, 0.3).add(1, 2, 0.4).build(),
              Edges.of(),
              Edges.builder().add(3, 2, 0.7).build()));

  private final List<TestInbox<NodeActor.Command>> nodes =
      Stream.generate(TestInbox::<NodeActor.Command>create).limit(4).toList();
  private final TestInbox<Monitor.Command> monitor = TestInbox.create();

  private BehaviorTestKit<TopologyScheduler.Command> scheduler(Schedule schedule, Plan plan) {
    return BehaviorTestKit.create(
        TopologyScheduler.create(schedule, plan, index -> nodes.get(index).getRef()));
  }

  /** Returns the weights by (round, node, neighbor), for θ = 2, γ = (0, 2, 6, 8) and κ = 0.1. */
  private Map<List<Integer>, Double> announce(String weights, int from, int to) {
    Problem problem =
        new Problem(IntStream.range(0, 4).mapToObj(i -> Runs.parabola("n" + i, i)).toList());
    Map<String, ?> settings =
        Map.of("gamma", new double[] {0, 2, 6, 8}, "kappa", 0.1, "weights", weights);
    Run run =
        Run.prepare(RunSpec.of(problem, SCHEDULE, Methods.named("rfdgm", settings), Stop.DEFAULT));
    scheduler(SCHEDULE, run.plan())
        .run(new TopologyScheduler.Release(Window.of(from, to), monitor.getRef()));
    Map<List<Integer>, Double> found = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      Links links = ((NodeActor.Announce) nodes.get(i).receiveMessage()).links();
      assertThat(nodes.get(i).hasMessages()).isFalse();
      for (int k = 0; k < links.size(); k++) {
        found.put(List.of(from + links.offsets()[k], i, links.neighbors()[k]), links.weights()[k]);
      }
    }
    return found;
  }

  @Test
  void tellsEachNodeOnlyItsOwnLinksInOneMessage() {
    assertThat(announce("laplacian", 2, 5))
        .containsOnlyKeys(
            List.of(2, 2, 3),
            List.of(2, 3, 2),
            List.of(3, 0, 1),
            List.of(3, 1, 0),
            List.of(3, 1, 2),
            List.of(3, 2, 1))
        .allSatisfy((link, weight) -> assertThat(weight).isOne());
  }

  @Test
  void metropolisWeightsAreSymmetricAndFollowThePaper() {
    Map<List<Integer>, Double> weights = announce("metropolis", 0, 3);
    weights.forEach(
        (link, weight) ->
            assertThat(weights)
                .containsEntry(List.of(link.get(0), link.get(2), link.get(1)), weight));
    // c = (0.6, 0.35, 0.225, 0.2), and node 1 has two neighbors in round 0.
    assertThat(weights.get(List.of(0, 0, 1))).isCloseTo(1 / 0.7, within(1e-14));
    assertThat(weights.get(List.of(0, 2, 1))).isCloseTo(1 / 0.7, within(1e-14));
    assertThat(weights.get(List.of(2, 2, 3))).isCloseTo(1 / 0.225, within(1e-14));
  }

  @Test
  void givenWeightsArePassedOn() {
    assertThat(announce("given", 0, 3))
        .containsEntry(List.of(0, 0, 1), 0.3)
        .containsEntry(List.of(0, 2, 1), 0.4)
        .containsEntry(List.of(2, 3, 2), 0.7);
  }

  @Test
  void aScheduleThatThrowsAbortsTheRun() {
    Schedule broken =
        new Schedule() {
          @Override
          public int nodes() {
            return 4;
          }

          @Override
          public Edges edges(int round) {
            throw new IllegalStateException("no radio");
          }
        };
    scheduler(broken, new Plan() {})
        .run(new TopologyScheduler.Release(Window.of(0, 1), monitor.getRef()));
    assertThat(((Monitor.Abort) monitor.receiveMessage()).reason()).contains("no radio");
  }
}
