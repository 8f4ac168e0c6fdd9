package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;

class SlowRoundsTest {
  /** On a slower machine the checkpoints only lie closer together. */
  @Test
  void checkpointsDoNotWaitForAWindowOfSlowRounds() {
    RunSpec spec = Runs.small(Methods.named("rfdgm-recentered"), 12, 0, 1);
    Run run = Run.prepare(spec.withCheckpointEvery(Duration.ofMillis(200)));
    List<Integer> saved = new ArrayList<>(List.of(0));
    // The first rounds are all traced, so this makes each take a tenth of a second.
    Consumer<Sample> slowly =
        sample -> {
          long end = System.nanoTime() + 100_000_000;
          while (System.nanoTime() - end < 0) {
            LockSupport.parkNanos(end - System.nanoTime());
          }
        };

    Result result =
        new SequentialEngine()
            .run(run, new Hooks(slowly, () -> false, kept -> saved.add(kept.round())), null);

    assertThat(saved).endsWith(12);
    assertThat(IntStream.range(1, saved.size()).map(k -> saved.get(k) - saved.get(k - 1)))
        .allMatch(gap -> gap <= 5);
    Runs.assertSameBits(result, new SequentialEngine().run(run));
  }
}
