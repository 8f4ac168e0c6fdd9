package org.rfdgm.method.push;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The least-squares line through evenly spaced samples of a vector. */
final class Trend {
  /** The first sample. The sums are of differences from it, which keeps their digits. */
  private final double[] first;

  private final double[] sum;
  private final double[] timedSum;
  private double squares;
  private int samples;

  Trend(int dimension) {
    first = new double[dimension];
    sum = new double[dimension];
    timedSum = new double[dimension];
  }

  void add(double[] sample) {
    if (samples == 0) {
      System.arraycopy(sample, 0, first, 0, first.length);
    }
    for (int k = 0; k < first.length; k++) {
      double step = sample[k] - first[k];
      sum[k] += step;
      timedSum[k] += samples * step;
      squares += step * step;
    }
    samples++;
  }

  void clear() {
    Arrays.fill(sum, 0);
    Arrays.fill(timedSum, 0);
    squares = 0;
    samples = 0;
  }

  double[] mean() {
    double[] mean = first.clone();
    Vectors.add(1.0 / samples, sum, mean);
    return mean;
  }

  /** Returns the samples' mean squared distance from their mean. */
  double variance() {
    return (squares - Vectors.dot(sum, sum) / samples) / samples;
  }

  /** Returns the root mean square of the line's distance from the mean. */
  double drift() {
    double moments = 0;
    for (int k = 0; k < sum.length; k++) {
      double moment = timedSum[k] - (samples - 1) / 2.0 * sum[k];
      moments += moment * moment;
    }
    return Math.sqrt(12 * moments / (samples * samples - 1)) / samples;
  }

  /** Returns the root mean square of the samples' distance from the line. */
  double swing() {
    double drift = drift();
    return Math.sqrt(Math.max(0, variance() - drift * drift));
  }

  void save(Encoder out) {
    out.writeInt(samples);
    out.writeDouble(squares);
    Stream.of(first, sum, timedSum).forEach(out::writeDoubles);
  }

  void restore(Decoder in) {
    samples = in.readInt();
    squares = in.readDouble();
    Stream.of(first, sum, timedSum).forEach(in::readDoubles);
  }
}
