package org.rfdgm.cluster.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Wire;

class StallDetectorTest {
  private static final Wire.Standing WAITING = new Wire.Standing(40, 1, 6, false);
  private static final Wire.Standing HANGING = new Wire.Standing(50, 4, 7, true);

  private final StallDetector stallDetector = new StallDetector(2, Duration.ofSeconds(60));

  private Optional<Wire.Standing> call(int worker, Wire.Standing standing, boolean busy, int at) {
    return stallDetector.observe(new Peer("w", worker), standing, busy, at * 1_000_000_000L);
  }

  @BeforeEach
  void bothCall() {
    call(0, WAITING, false, 0);
    call(1, HANGING, false, 0);
  }

  @Test
  void blamesTheNodeAtWorkOnceEveryWorkerHasConfirmedTheStall() {
    assertThat(call(1, HANGING, false, 59)).isEmpty();
    assertThat(call(0, WAITING, false, 61)).isEmpty();
    assertThat(call(1, HANGING, false, 61)).contains(HANGING);
  }

  @Test
  void waitingForASilentWorkerIsNoStall() {
    assertThat(call(0, WAITING, false, 100)).isEmpty();
    assertThat(call(0, WAITING, false, 200)).isEmpty();
  }

  @Test
  void progressOnOneWorkerOrABusyCoordinatorIsNoStall() {
    Wire.Standing moved = new Wire.Standing(51, 4, 8, true);
    call(1, moved, false, 50);
    call(0, WAITING, false, 100);
    assertThat(call(1, moved, false, 100)).isEmpty();
    call(0, WAITING, true, 105);
    call(0, WAITING, false, 150);
    assertThat(call(1, moved, false, 150)).isEmpty();
  }
}
