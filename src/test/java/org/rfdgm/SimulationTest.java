package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.support.BadInputException;

@Timeout(120)
class SimulationTest {
  /** The sum of (x − i)² for i = 0 to 4 is least at 2, where it is 10. */
  private static final Problem PROBLEM =
      new Problem(IntStream.range(0, 5).mapToObj(i -> Runs.parabola("n" + i, i)).toList());

  private static final Simulation MEAN =
      Simulation.of(PROBLEM, Schedules.gossip(Graphs.ring(5), 1));
  private static final Simulation ENDLESS = MEAN.tolerance(0).rounds(2_000_000_000);

  @Test
  void findsTheOptimumShowsItsTraceAndLeavesNoThreads(@TempDir Path folder) {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<Sample> seen = new ArrayList<>();
    Result result = MEAN.tolerance(1e-9).threads(2).watch(seen::add).run();
    Set<Thread> left = new HashSet<>(Thread.getAllStackTraces().keySet());
    left.removeAll(before);

    assertThat(left).isEmpty();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(2, within(1e-7));
    assertThat(result.referenceObjective().orElseThrow()).isCloseTo(10, within(1e-9));
    assertThat(seen).isEqualTo(result.trace());
    Simulation.write(result, folder.resolve("new"));
    assertThat(folder.resolve("new/report.html")).isNotEmptyFile();
  }

  @Test
  void twoRunAtOnceInsideAUsersSystemAndOneIsCancelled() throws Exception {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "mine");
    try {
      CountDownLatch underWay = new CountDownLatch(30);
      RunningSimulation endless =
          ENDLESS.engine(ActorEngine.in(system)).watch(sample -> underWay.countDown()).start();
      underWay.await();
      Runs.assertSameBits(MEAN.engine(ActorEngine.in(system)).run(), MEAN.sequential().run());
      assertThat(endless.result()).isNotDone();
      endless.cancel();
      assertThat(endless.result().get().status()).isEqualTo(Status.INTERRUPTED);
      assertThat(system.getWhenTerminated().toCompletableFuture()).isNotDone();
    } finally {
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().get();
    }
  }

  @Test
  void takesAUsersOwnSchedule() {
    Schedule rotating =
        new Schedule() {
          @Override
          public int nodes() {
            return 5;
          }

          @Override
          public Edges edges(int round) {
            return Edges.of(new int[] {round % 5, (round + 1) % 5});
          }
        };
    Result result = Simulation.of(PROBLEM, rotating).reference(false).sequential().run();
    assertThat(result.solution()[0]).isCloseTo(2, within(1e-4));
    assertThat(result.referenceObjective()).isEmpty();
  }

  @Test
  void aWatchersExceptionComesBackAsTheCause() {
    RuntimeException mine = new RuntimeException("mine");
    Simulation watched =
        MEAN.watch(
            sample -> {
              throw mine;
            });
    assertThatThrownBy(watched::run).isInstanceOf(IllegalStateException.class).hasCause(mine);
  }

  @Test
  void badInputIsRefusedBeforeAnythingStarts() {
    assertThatThrownBy(() -> MEAN.tolerance(Double.NaN)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Simulation.of(PROBLEM, Schedules.fixed(Graphs.ring(6))))
        .hasMessage("the problem has 5 nodes but the network has 6");
    Schedule apart = Schedules.repeating(5, List.of(Edges.of(new int[] {0, 1})));
    assertThatThrownBy(() -> Simulation.of(PROBLEM, apart).start())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("connected");
  }
}
