package org.rfdgm.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Sample;

/**
 * One series of a panel. A value that is not finite is a gap.
 *
 * @param range the least and greatest values over the seeds, if there are several
 */
record Curve(String label, Stroke stroke, Steps steps, double[] values, @Nullable Range range) {
  /** Where the values stand, on either choice of x axis. */
  record Steps(int[] rounds, double[] messages) {
    static Steps of(List<Sample> trace) {
      return new Steps(
          trace.stream().mapToInt(Sample::round).toArray(),
          trace.stream().mapToDouble(sample -> (double) sample.messages()).toArray());
    }
  }

  record Range(double[] low, double[] high) {}

  /**
   * Returns the median of one trace per seed. A trace that has ended keeps its last value, and NaN
   * ranks worst, so that neither a quick run nor a diverged one drops out of the median.
   */
  static Curve median(String label, Stroke stroke, List<List<Sample>> traces, Measure measure) {
    int[] rounds =
        traces.stream().flatMap(List::stream).mapToInt(Sample::round).sorted().distinct().toArray();
    List<Sample[]> held =
        traces.stream().filter(t -> !t.isEmpty()).map(t -> heldAt(rounds, t)).toList();
    double[] messages = new double[rounds.length];
    double[] values = new double[rounds.length];
    Range range = new Range(new double[rounds.length], new double[rounds.length]);
    for (int k = 0; k < rounds.length; k++) {
      double[] sorted = sorted(held, k, measure::of);
      messages[k] = middle(sorted(held, k, sample -> (double) sample.messages()));
      values[k] = middle(sorted);
      range.low[k] = sorted[0];
      range.high[k] = sorted[sorted.length - 1];
    }
    return new Curve(
        label, stroke, new Steps(rounds, messages), values, held.size() > 1 ? range : null);
  }

  private static Sample[] heldAt(int[] rounds, List<Sample> trace) {
    Sample[] held = new Sample[rounds.length];
    int latest = 0;
    for (int k = 0; k < rounds.length; k++) {
      while (latest + 1 < trace.size() && trace.get(latest + 1).round() <= rounds[k]) {
        latest++;
      }
      held[k] = trace.get(latest);
    }
    return held;
  }

  private static double[] sorted(List<Sample[]> held, int k, ToDoubleFunction<Sample> figure) {
    double[] values = new double[held.size()];
    Arrays.setAll(values, seed -> figure.applyAsDouble(held.get(seed)[k]));
    Arrays.sort(values);
    return values;
  }

  private static double middle(double[] sorted) {
    int half = sorted.length / 2;
    return sorted.length % 2 == 1 ? sorted[half] : sorted[half - 1] / 2 + sorted[half] / 2;
  }

  /** Returns the values and the ends of the range. */
  Stream<double[]> columns() {
    return range == null ? Stream.of(values) : Stream.of(values, range.low, range.high);
  }
}
