package org.rfdgm.change;

import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.settings.Stop;

/** Node i holds (x − i²)², so a stage's optimum is the mean of the centers that are present. */
public final class Levels {
  static final int NODES = 8;

  private Levels() {}

  static Problem shifted(double by) {
    List<LocalProblem> nodes =
        IntStream.range(0, NODES).mapToObj(i -> Runs.parabola("n" + i, i * i + by)).toList();
    return new Problem(nodes);
  }

  static Problem with(Changes changes) {
    return shifted(0).withChanges(changes);
  }

  static Schedule ring() {
    return Schedules.fixed(Graphs.ring(NODES));
  }

  static Schedule lossy(Schedule links) {
    return Schedules.withTransmission(links, Transmission.seeded(3).withLoss(0.3).withDelay(3));
  }

  /** Every kind of change at once, over lossy links if the method can run on those. */
  public static RunSpec eventful(String method) {
    Changes changes =
        Changes.none().stream(4, 35, stage -> shifted(stage))
            .join(17, "n2")
            .leave(23, "n7")
            .replace(41, Runs.parabola("n7", -5))
            .replace(50, Runs.parabola("n1", 9))
            .join(88, "n7")
            .leave(95, "n0");
    Schedule links = List.of("choco", "lead").contains(method) ? ring() : lossy(ring());
    return RunSpec.of(with(changes), links, Methods.named(method), new Stop(200, 0, null));
  }
}
