package org.rfdgm.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * What happens to a message between two nodes: it is compressed, may be lost, gains noise, and may
 * arrive late. Every draw follows from the seed, the two nodes and the round alone. Immutable;
 * {@link Schedules#withTransmission} gives it to a network.
 */
public final class Transmission {
  /** Every message arrives unchanged, in the round in which it was sent. */
  public static final Transmission PERFECT = seeded(0);

  /** What {@link #lateness} returns for a message that never arrives. */
  @Internal public static final int LOST = -1;

  @Internal public static final int MOST_DELAY = 1_000_000;

  private final long seed;
  private final double loss;
  private final double burst;
  private final Outages losses;
  private final int delay;
  private final double noise;
  private final Compression compression;

  private Transmission(
      long seed, double loss, double burst, int delay, double noise, Compression compression) {
    Require.that(loss >= 0 && loss < 1, "message-loss", "at least 0 and below 1", loss);
    Require.that(delay >= 0 && delay <= MOST_DELAY, "delay", "from 0 to " + MOST_DELAY, delay);
    Require.that(noise >= 0 && Double.isFinite(noise), "noise", "at least 0 and finite", noise);
    Require.that(
        burst >= 1 && burst <= Limits.ROUNDS, "message-burst", "from 1 to " + Limits.ROUNDS, burst);
    this.seed = seed;
    this.loss = loss;
    this.burst = burst;
    losses = new Outages(seed, "message-loss", "message-renewal", loss, burst);
    this.delay = delay;
    this.noise = noise;
    this.compression = compression;
  }

  /** Returns a perfect transmission. Faults that are added to it draw from this seed. */
  public static Transmission seeded(long seed) {
    return new Transmission(seed, 0, 1, 0, 0, Compression.none());
  }

  /** Loses each message with a probability below 1. The sender is not told. */
  public Transmission withLoss(double probability) {
    return new Transmission(seed, probability, burst, delay, noise, compression);
  }

  /**
   * Loses an arc's messages in bursts of this mean length in rounds, at the same share. Any value
   * up to 1 / (1 - loss) gives independent losses.
   */
  public Transmission withBursts(double rounds) {
    return new Transmission(seed, loss, rounds, delay, noise, compression);
  }

  /** Delivers each message 0 to {@code rounds} rounds late, uniformly, so some overtake others. */
  public Transmission withDelay(int rounds) {
    return new Transmission(seed, loss, burst, rounds, noise, compression);
  }

  /** Adds Gaussian noise with this standard deviation to each entry of a vector that is sent. */
  public Transmission withNoise(double deviation) {
    return new Transmission(seed, loss, burst, delay, deviation, compression);
  }

  /** Compresses each vector that is sent, before it gains noise. */
  public Transmission withCompression(Compression other) {
    return new Transmission(seed, loss, burst, delay, noise, other);
  }

  /** Returns the probability that a message is lost. */
  public double loss() {
    return loss;
  }

  /** Returns the mean length of a burst of losses, as it was asked for. */
  public double burst() {
    return burst;
  }

  /** Returns the most rounds by which a message is late. */
  public int delay() {
    return delay;
  }

  /** Returns the standard deviation of the noise. */
  public double noise() {
    return noise;
  }

  /** Returns how vectors are compressed. */
  public Compression compression() {
    return compression;
  }

  /** Whether every message arrives, and in the round in which it was sent. */
  @Internal
  public boolean punctual() {
    return loss == 0 && delay == 0;
  }

  @Internal
  public boolean compresses() {
    return !(compression instanceof Uncompressed);
  }

  /** Whether messages are neither lost nor late nor changed. */
  @Internal
  public boolean perfect() {
    return punctual() && noise == 0 && !compresses();
  }

  /** Returns the rounds by which the message of a round is late, or {@link #LOST}. */
  @Internal
  public int lateness(int from, int to, int round) {
    long arc = arc(from, to);
    if (losses.isDown(arc, round)) {
      return LOST;
    }
    return delay == 0 ? 0 : (int) (Seeds.uniform(seed, "delay", arc, round) * (delay + 1));
  }

  /** Returns the draws for the noise on one message. */
  @Internal
  public Random noiseDraws(int from, int to, int round) {
    return stream("noise", arc(from, to), round);
  }

  /** Returns the draws for compression, which are the same for all of a sender's receivers. */
  @Internal
  public Random compressionDraws(int from, int round) {
    return stream("compression", from, round);
  }

  List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (loss > 0) {
      faults.add(Outages.describe(loss, "of the messages are lost", burst, "bursts"));
    }
    if (delay > 0) {
      faults.add("messages are up to " + Text.count(delay, "round") + " late");
    }
    if (noise > 0) {
      faults.add("noise of standard deviation " + Text.number(noise));
    }
    if (compresses()) {
      int parameter = compression.parameter();
      faults.add(
          "vectors are compressed by "
              + compression.kind()
              + (parameter > 0 ? " (" + parameter + ")" : ""));
    }
    return faults;
  }

  private Random stream(String purpose, long index, int round) {
    return new Random((long) (Seeds.uniform(seed, purpose, index, round) * 0x1p48));
  }

  private static long arc(int from, int to) {
    return (long) from << 32 | to;
  }

  @Internal
  public void write(Encoder out) {
    writeWithoutBursts(out);
    out.writeDouble(burst);
  }

  /** Writes what a checkpoint hashes. Stored ones know no bursts. */
  @Internal
  public void identify(Encoder out) {
    writeWithoutBursts(out);
    if (burst > 1) {
      out.writeDouble(burst);
    }
  }

  private void writeWithoutBursts(Encoder out) {
    out.writeLong(seed);
    out.writeDouble(loss);
    out.writeInt(delay);
    out.writeDouble(noise);
    out.writeString(compression.kind());
    out.writeInt(compression.parameter());
  }

  @Internal
  public static Transmission read(Decoder in) {
    return new Transmission(
            in.readLong(),
            in.readDouble(),
            1,
            in.readInt(),
            in.readDouble(),
            Compression.of(in.readString(), in.readInt()))
        .withBursts(in.readDouble());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transmission that
        && seed == that.seed
        && Double.compare(loss, that.loss) == 0
        && Double.compare(burst, that.burst) == 0
        && delay == that.delay
        && Double.compare(noise, that.noise) == 0
        && compression.equals(that.compression);
  }

  @Override
  public int hashCode() {
    return Objects.hash(seed, loss, burst, delay, noise, compression);
  }
}
