package org.rfdgm.cluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;

class PlacementTest {
  private static final int NODES = 4096;

  private final Run run =
      Run.check(
          RunSpec.of(
              Problem.l1Quadratic(NODES, 1, 1),
              Schedules.fixed(Graphs.ring(NODES)),
              Methods.named("rfdgm"),
              Stop.DEFAULT));
  private final NodeGroups groups = run.groups();
  private final Placement placement =
      new Placement(
          run,
          groups,
          Collections.nCopies(4, new Member(new Peer("127.0.0.1:1", 1), null, List.of())));

  @Test
  void groupsStayWholeAndARingIsCutInFewPlaces() {
    for (int node = 0; node < NODES; node++) {
      assertThat(placement.workerIndex(node))
          .isEqualTo(placement.workerIndex(groups.members(groups.groupOf(node))[0]));
    }
    assertThat(IntStream.range(0, 4).map(k -> placement.workload(k).hosted()))
        .containsOnly(NODES / 4);
    assertThat(placement.cutEdges()).isLessThan(12);
  }

  @Test
  void aWorkerGetsAScheduleAndARecipeInPlaceOfLinksAndProblems() {
    List<Setup> shipped = new ArrayList<>();

    placement.ship(1, null, shipped::add);

    assertThat(placement.schedulesOnWorkers()).isTrue();
    Setup.Layout layout = (Setup.Layout) shipped.remove(0);
    assertThat(layout.groups()).hasSize(NODES / 4);
    assertThat(shipped).hasSize(NODES / 4).allMatch(node -> ((Setup.Node) node).problem() == null);
    Setup.Node last = (Setup.Node) shipped.get(NODES / 4 - 1);
    assertThat(
            L1Quadratic.Recipe.read(new Decoder(layout.recipe()))
                .draw(last.index(), last.id())
                .value(new double[] {2}))
        .isEqualTo(run.problem().nodes().get(last.index()).value(new double[] {2}));
  }
}
