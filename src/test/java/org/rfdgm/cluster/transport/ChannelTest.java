package org.rfdgm.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelTest {
  /** One end, with what it has sent, what is on its way, and what it has read. */
  private static final class End {
    final List<byte[]> sent = new ArrayList<>();
    final List<Wire.Traffic> wire = new ArrayList<>();
    final List<byte[]> read = new ArrayList<>();
    final Channel channel = new Channel(1, 0, wire::add, read::add);

    void send(int bytes, Random random) {
      byte[] batch = new byte[bytes];
      random.nextBytes(batch);
      sent.add(batch);
      channel.send(batch);
    }

    void deliverAll(End other) {
      while (!wire.isEmpty()) {
        other.channel.receive(wire.remove(0));
      }
    }

    /** Loses, repeats or delivers a message, not always the oldest. */
    void deliverBadly(End other, Random random) {
      if (!wire.isEmpty()) {
        int which = random.nextInt(10) == 0 ? random.nextInt(wire.size()) : 0;
        Wire.Traffic traffic = random.nextInt(10) == 0 ? wire.get(which) : wire.remove(which);
        if (random.nextInt(10) > 0) {
          other.channel.receive(traffic);
        }
      }
    }
  }

  private final End near = new End();
  private final End far = new End();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void batchesArriveOnceWholeAndInOrderOverAWireThatLosesRepeatsAndReorders(long seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 30_000; step++) {
      End end = random.nextBoolean() ? near : far;
      if (end.sent.size() < 60 && random.nextInt(5) == 0) {
        int most = random.nextInt(8) == 0 ? 3 * Channel.FRAME_BYTES : 100;
        end.send(1 + random.nextInt(most), random);
      } else if (random.nextInt(10) == 0) {
        end.channel.tick();
      }
      end.deliverBadly(end == near ? far : near, random);
    }
    assertThat(far.read).hasSize(60).containsExactlyElementsOf(near.sent);
    assertThat(near.read).hasSize(60).containsExactlyElementsOf(far.sent);
  }

  @Test
  void sendsNoMoreThanItsCreditAndThenGoesOnWithoutATimer() {
    near.send(3 * Channel.CREDITS * Channel.FRAME_BYTES + 1, new Random(1));
    assertThat(near.channel.hasCredit()).isFalse();
    assertThat(near.wire)
        .hasSize(Channel.CREDITS)
        .allMatch(frame -> ((Wire.Frame) frame).bytes().length == Channel.FRAME_BYTES);
    while (!near.wire.isEmpty()) {
      near.deliverAll(far);
      far.deliverAll(near);
    }
    assertThat(far.read).containsExactlyElementsOf(near.sent);
  }

  @Test
  void fallsSilentOnceAllIsCounted() {
    near.send(10, new Random(1));
    near.deliverAll(far);
    far.channel.tick();
    far.deliverAll(near);
    for (int tick = 0; tick < 100; tick++) {
      near.channel.tick();
      far.channel.tick();
    }
    assertThat(near.wire).isEmpty();
    assertThat(far.wire).isEmpty();
  }
}
