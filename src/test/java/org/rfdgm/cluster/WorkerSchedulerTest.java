package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.engine.LinkPlanner;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.ScheduleCodec;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Portable;

/** From what it is sent, a worker plans the coordinator's links for its own nodes. */
class WorkerSchedulerTest {
  private static void assertSameLinks(Schedule schedule, Plan plan) {
    Encoder out = new Encoder();
    assertThat(ScheduleCodec.write(schedule, out)).isTrue();
    Portable.writeNamed(plan.linkRule().orElseThrow(), out);
    Decoder in = new Decoder(out.toBytes());
    LinkPlanner worker =
        new LinkPlanner(
            ScheduleCodec.read(in), Portable.readNamed(in, LinkRule.class), node -> node % 2 == 0);
    in.end();

    Links[] actual = worker.plan(Window.of(7, 27));

    Links[] expected = new LinkPlanner(schedule, plan).plan(Window.of(7, 27));
    assertThat(expected[0].size()).isPositive();
    Arrays.setAll(expected, node -> node % 2 == 0 ? expected[node] : Links.NONE);
    assertThat(actual).usingRecursiveComparison().isEqualTo(expected);
  }

  static List<String> methods() {
    return Methods.names();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void underEveryBuiltInMethod(String method) {
    Run run = Run.check(SameBitsTest.forAnyMethod(method));

    assertSameLinks(run.spec().schedule(), run.plan());
  }

  static Stream<Schedule> schedules() {
    Graph graph = Graphs.random(9, 4, 1);
    Edges weighted = Edges.builder().add(0, 1, 0.25).add(1, 2, 3).build();
    Schedule arcs =
        Schedules.repeating(
            3,
            List.of(Edges.arcs(new int[] {0, 1}, new int[] {2, 0}), Edges.arcs(new int[] {1, 2})));
    return Stream.of(
        Schedules.fixed(graph),
        Schedules.cyclic(Graphs.path(3), 5, 2),
        Schedules.repeating(3, List.of(weighted, Edges.of())),
        Schedules.mobile(9, 0.5, 0.1, 3),
        Schedules.withFaults(Schedules.gossip(graph, 4), 0.3, 4, 0.1, 5),
        Schedules.withTransmission(arcs, Transmission.seeded(6).withLoss(0.2).withDelay(2)));
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void onEveryBuiltInSchedule(Schedule schedule) {
    assertSameLinks(schedule, new Plan() {});
  }

  @Test
  void aUsersOwnWeightsStayWithTheCoordinator() {
    Plan own =
        new Plan() {
          @Override
          public double weight(int i, int degreeI, int j, int degreeJ, double given) {
            return 0.1;
          }
        };

    assertThat(own.linkRule()).isEmpty();
  }
}
