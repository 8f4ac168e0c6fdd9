package org.rfdgm.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private final CompletableFuture<Boolean> later =
      new CompletableFuture<Boolean>().orTimeout(1, TimeUnit.MINUTES);

  @Test
  void resultsKeepTheirOrderWhenALaterJobEndsFirst() {
    IntFunction<Integer> square =
        k -> {
          if (k == 0) {
            later.join();
          } else if (k == 99) {
            later.complete(true);
          }
          return k * k;
        };
    assertThat(Parallel.map(100, 3, () -> true, square))
        .isEqualTo(IntStream.range(0, 100).mapToObj(k -> k * k).toList());
  }

  @Test
  void theEarliestFailureIsThrownThoughALaterJobFailsFirst() {
    IntFunction<Integer> failing =
        k -> {
          if (k == 3 ? later.join() : k == 7 && later.complete(true)) {
            throw new IllegalStateException("job " + k);
          }
          return k;
        };
    assertThatThrownBy(() -> Parallel.map(100, 2, () -> true, failing)).hasMessage("job 3");
  }

  @Test
  void anInterruptEndsTheJobs() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Parallel.map(100, k -> k)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
