package org.rfdgm.report;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.linalg.Dense;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Sample;
import org.rfdgm.util.Sums;

/**
 * One series of a panel. A value that is not finite is a gap.
 *
 * @param range the least and greatest values over the seeds, if there are several
 */
record Curve(String label, Stroke stroke, Steps steps, double[] values, @Nullable Range range) {
  /** Where the values stand, on each choice of x axis. */
  record Steps(Map<Cost, double[]> costs) {
    static Steps of(List<Sample> trace) {
      return by(cost -> trace.stream().mapToDouble(cost::of).toArray());
    }

    static Steps by(Function<Cost, double[]> column) {
      Map<Cost, double[]> costs = new EnumMap<>(Cost.class);
      for (Cost cost : Cost.values()) {
        costs.put(cost, column.apply(cost));
      }
      return new Steps(costs);
    }

    /** Leaves out the costs that do not stand for a method's work. */
    Steps counted(ComparisonRow row) {
      return by(cost -> row.counts(cost) ? of(cost) : Dense.filled(of(cost).length, Double.NaN));
    }

    double[] of(Cost cost) {
      return Objects.requireNonNull(costs.get(cost));
    }
  }

  record Range(double[] low, double[] high) {}

  /**
   * Returns a curve for each measure: the median over the seeds that ran. A trace that has ended
   * keeps its last value, and NaN ranks worst, so that neither a quick run nor a diverged one drops
   * out of the median.
   */
  static Function<Measure, Curve> medians(String label, Stroke stroke, ComparisonRow row) {
    List<ComparisonRun> runs = row.ran();
    int[] rounds =
        runs.stream()
            .flatMap(run -> run.trace().stream())
            .mapToInt(Sample::round)
            .sorted()
            .distinct()
            .toArray();
    List<Sample[]> held = runs.stream().map(run -> heldAt(rounds, run.trace())).toList();
    Steps steps =
        Steps.by(cost -> each(sorted(held, (seed, sample) -> cost.of(sample)), Curve::middle))
            .counted(row);
    return measure -> {
      List<double[]> sorted =
          sorted(held, (seed, sample) -> row.ranking().scale(runs.get(seed)).of(measure, sample));
      Range range =
          new Range(each(sorted, all -> all[0]), each(sorted, all -> all[all.length - 1]));
      return new Curve(
          label, stroke, steps, each(sorted, Curve::middle), runs.size() > 1 ? range : null);
    };
  }

  /** Returns the mean and the range of one variable over the nodes, on the first seed that ran. */
  static Curve iterates(String label, Stroke stroke, ComparisonRow row, String variable) {
    List<Sample> trace = row.ran().get(0).trace();
    List<double[]> sorted =
        trace.stream()
            .map(sample -> Objects.requireNonNull(sample.iterates()).sorted(variable))
            .toList();
    return new Curve(
        label,
        stroke,
        Steps.of(trace).counted(row),
        each(sorted, all -> Sums.of(Arrays.stream(all)) / all.length),
        new Range(each(sorted, all -> all[0]), each(sorted, all -> all[all.length - 1])));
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

  /** Returns, for each round, the seeds' figures in order. */
  private static List<double[]> sorted(
      List<Sample[]> held, ToDoubleBiFunction<Integer, Sample> figure) {
    return IntStream.range(0, held.get(0).length)
        .mapToObj(
            k ->
                IntStream.range(0, held.size())
                    .mapToDouble(seed -> figure.applyAsDouble(seed, held.get(seed)[k]))
                    .sorted()
                    .toArray())
        .toList();
  }

  private static double[] each(List<double[]> rounds, ToDoubleFunction<double[]> pick) {
    return rounds.stream().mapToDouble(pick).toArray();
  }

  private static double middle(double[] sorted) {
    int half = sorted.length / 2;
    return sorted.length % 2 == 1 ? sorted[half] : sorted[half - 1] / 2 + sorted[half] / 2;
  }

  /** Returns this curve with gaps where a cost fails a test. */
  Curve where(Cost cost, DoublePredicate keeps) {
    double[] costs = steps.of(cost);
    UnaryOperator<double[]> kept =
        column ->
            IntStream.range(0, costs.length)
                .mapToDouble(k -> keeps.test(costs[k]) ? column[k] : Double.NaN)
                .toArray();
    return new Curve(
        label,
        stroke,
        steps,
        kept.apply(values),
        range == null ? null : new Range(kept.apply(range.low), kept.apply(range.high)));
  }

  Curve withoutRange() {
    return new Curve(label, stroke, steps, values, null);
  }

  /** Returns the values and the ends of the range. */
  Stream<double[]> columns() {
    return range == null ? Stream.of(values) : Stream.of(values, range.low, range.high);
  }
}
