package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfdgm.method.Plan;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SmoothTerm;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.util.Cancellation;

@Timeout(60)
class SetUpTest {
  private static Run linearProgram() {
    return Run.check(
        Instances.blind(Instances.linearProgram(4, 1), new Recentered(), 20_000, 1e-6)
            .withReference(true));
  }

  /** A user's term whose calls end only when they are told to. */
  private record Endless(CountDownLatch ended) implements SmoothTerm {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double value(double[] x) {
      return 0;
    }

    @Override
    public void gradient(double[] x, double[] into) {
      try {
        while (true) {
          Cancellation.check();
        }
      } finally {
        ended.countDown();
      }
    }
  }

  @Test
  void anInterruptedCentralSolveEndsAndLeavesTheOptimumUnknown() {
    Endless term = new Endless(new CountDownLatch(1));
    Problem problem = Instances.problem(Instances.node(0, term), Instances.node(1, term));
    RunSpec spec = Instances.blind(problem, new Recentered(), 10, 0).withReference(true);
    Run run = Run.unchecked(spec, spec.schedule().union(), new Plan() {});

    Run interrupted = new SetUp(null).finish(run, () -> true);

    assertThat(interrupted.optimum()).isNaN();
    assertThat(interrupted.reference().detail()).contains("interrupted");
  }

  @Test
  void aPhaseThatOutlastsTheTimeLimitIsEnded() throws InterruptedException {
    Endless term = new Endless(new CountDownLatch(1));
    Problem problem = Instances.problem(Instances.node(0, term), Instances.node(1, term));
    RunSpec spec = Instances.blind(problem, new Recentered(), 10, 0);

    assertThat(new SetUp(Duration.ofMillis(1)).required(() -> Run.check(spec))).isNull();
    term.ended().await();
  }

  @Test
  void theRoundsGetTheTimeThatSetUpLeft() {
    Run run = new SetUp(Duration.ofHours(1)).finish(linearProgram(), () -> false);

    assertThat(run.optimum()).isFinite();
    assertThat(run.spec().stop().time()).isPositive().isLessThan(Duration.ofHours(1));
  }
}
