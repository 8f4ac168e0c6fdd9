package org.rfdgm.method.push;

import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Seeds;

/**
 * What one node has seen of itself in the current epoch. Epochs follow from the round alone, so all
 * nodes sample, vote and decide together. They grow with the run, and so come to outlast the
 * network's period and the time that news takes to cross it, whatever those are. After a change
 * they start short again, from a round that all nodes derive from that of the change.
 */
final class Epoch {
  static final int SAMPLES = 32;

  /** The vote opens after this many samples, and has the rest of the epoch to spread. */
  private static final int SAMPLES_BEFORE_VOTE = 22;

  private static final int FIRST_STRIDE = 2;

  /** An epoch's length as a share of the rounds before it. */
  private static final double GROWTH = 0.2;

  final Trend center;
  final Trend subgradient;
  final Trend point;

  /** Σ (y − ȳ)'(g − ḡ) over the samples. */
  private double products;

  /** The round from which the epochs grow. */
  private int origin;

  /** Whether a change has come in this epoch, so that its samples belong to several problems. */
  private boolean disturbed;

  private int start;
  private int samples;

  Epoch(int dimension) {
    center = new Trend(dimension);
    subgradient = new Trend(dimension);
    point = new Trend(dimension);
  }

  int start() {
    return start;
  }

  /** Returns the number of rounds after which the next sample is due. */
  long nextSample() {
    return start + (samples + 1) * stride();
  }

  private long stride() {
    return stride(start - origin);
  }

  private static long stride(int age) {
    return FIRST_STRIDE + (long) (GROWTH * age / SAMPLES);
  }

  /**
   * Lets the epochs grow from a change, of which the node learns in a round.
   *
   * @return whether the current epoch gave way to another, whose past samples are all due
   */
  boolean restart(int change, int round) {
    long before = stride();
    origin = change - change % (SAMPLES * FIRST_STRIDE);
    int first = origin;
    while (first + SAMPLES * stride(first - origin) <= round) {
      first += (int) (SAMPLES * stride(first - origin));
    }
    boolean other = first != start || stride() != before;
    if (other) {
      begin(first);
    }
    disturbed |= other || change >= start;
    return other;
  }

  boolean isDisturbed() {
    return disturbed;
  }

  void sample(double[] y, double[] z, double[] g) {
    if (samples > 0) {
      // Welford's update, which loses no digits to the means.
      double[] meanY = point.mean();
      double[] meanG = subgradient.mean();
      for (int k = 0; k < y.length; k++) {
        products += (y[k] - meanY[k]) * (g[k] - meanG[k]) * samples / (samples + 1);
      }
    }
    point.add(y);
    center.add(z);
    subgradient.add(g);
    samples++;
  }

  /** Returns the covariance of the point and its subgradient, to which a held variable adds 0. */
  double covariance() {
    return products / samples;
  }

  boolean opensVote() {
    return samples == SAMPLES_BEFORE_VOTE;
  }

  boolean isOver() {
    return samples == SAMPLES;
  }

  /** Returns the round at which the next epoch starts. */
  int end() {
    return (int) (start + SAMPLES * stride());
  }

  void beginNext() {
    begin(end());
  }

  private void begin(int round) {
    start = round;
    disturbed = false;
    samples = 0;
    products = 0;
    trends().forEach(Trend::clear);
  }

  /**
   * Returns the node's mean point along a direction that all nodes draw alike in each epoch. Its
   * entries have variance 1, so differences keep about their length.
   */
  double position() {
    double[] mean = point.mean();
    double position = 0;
    for (int k = 0; k < mean.length; k++) {
      position += mean[k] * (2 * Seeds.uniform(0, "push-direction", start, k) - 1);
    }
    return Math.sqrt(3) * position;
  }

  private Stream<Trend> trends() {
    return Stream.of(center, subgradient, point);
  }

  void save(Encoder out) {
    out.writeInt(start);
    out.writeInt(samples);
    out.writeDouble(products);
    trends().forEach(trend -> trend.save(out));
  }

  void saveOrigin(Encoder out) {
    out.writeInt(origin);
    out.writeBoolean(disturbed);
  }

  void restoreOrigin(Decoder in) {
    origin = in.readInt();
    disturbed = in.readBoolean();
  }

  void restore(Decoder in) {
    start = in.readInt();
    samples = in.readInt();
    products = in.readDouble();
    trends().forEach(trend -> trend.restore(in));
  }
}
