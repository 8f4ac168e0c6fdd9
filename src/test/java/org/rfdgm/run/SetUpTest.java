package org.rfdgm.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.support.Cancellation;

class SetUpTest {
  private static Run linearProgram() {
    return Run.check(
        Instances.blind(Instances.linearProgram(4, 1), new Recentered(), 20_000, 1e-6)
            .withReference(true));
  }

  @Test
  void anInterruptedCentralSolveLeavesTheOptimumUnknownAndTheRunWhole() {
    Run interrupted = new SetUp(null).finish(linearProgram(), () -> true);

    assertThat(interrupted.optimum()).isNaN();
    assertThat(interrupted.reference().detail()).contains("interrupted");
    assertThat(new SetUp(null).finish(linearProgram(), () -> false).optimum()).isFinite();
  }

  @Test
  void theRoundsGetTheTimeThatSetUpLeft() {
    Run run = new SetUp(Duration.ofHours(1)).finish(linearProgram(), () -> false);

    assertThat(run.spec().stop().time()).isPositive().isLessThan(Duration.ofHours(1));
  }

  @Test
  void measuringAProblemCanBeGivenUp() {
    assertThat(Cancellation.unless(() -> true, SetUpTest::linearProgram)).isNull();
  }

  @Test
  void aJobThatIsGivenUpDoesNotEndTheJobAroundIt() {
    Long outer =
        Cancellation.unless(
            () -> false,
            () -> {
              assertThat(Cancellation.unless(() -> true, SetUpTest::count)).isNull();
              return count();
            });

    assertThat(outer).isEqualTo(4950);
  }

  private static long count() {
    return LongStream.range(0, 100).peek(k -> Cancellation.check()).sum();
  }
}
