package org.rfdgm.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Comparison.Contender;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * One method under one variant, summed up over the seeds. A seed on which the method diverged, or
 * missed a level, counts as infinitely bad; one on which it did not run does not count.
 *
 * @param runs one for each seed
 */
@Internal
public record ComparisonRow(String variant, Contender contender, List<ComparisonRun> runs) {
  /** The errors whose cost a comparison reports. */
  public static final List<Double> LEVELS = List.of(1e-2, 1e-4, 1e-6);

  /** A figure's median and range over the seeds; all NaN if no seed ran. */
  public record Spread(double median, double least, double most) {
    static Spread of(DoubleStream values) {
      double[] sorted = values.sorted().toArray();
      int n = sorted.length;
      return n == 0
          ? new Spread(Double.NaN, Double.NaN, Double.NaN)
          : new Spread((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1]);
    }
  }

  /** Returns the runs that have a trace. */
  public List<ComparisonRun> ran() {
    return runs.stream().filter(run -> !run.trace().isEmpty()).toList();
  }

  public Spread step() {
    return Spread.of(ran().stream().mapToDouble(ComparisonRun::step));
  }

  /** Returns a figure at the runs' last round. */
  public Spread atEnd(ToDoubleFunction<Sample> figure) {
    return spread(ComparisonRun::last, figure);
  }

  /** Returns a figure at the round from which both errors stayed at or below a level. */
  public Spread toReach(double level, ToDoubleFunction<Sample> figure) {
    return spread(run -> run.reached(level), figure);
  }

  /** Returns the number of seeds on which a level was reached. */
  public long reached(double level) {
    return runs.stream().filter(run -> run.reached(level) != null).count();
  }

  private Spread spread(
      Function<ComparisonRun, @Nullable Sample> when, ToDoubleFunction<Sample> figure) {
    return Spread.of(
        ran().stream()
            .map(when)
            .mapToDouble(at -> at == null ? Double.POSITIVE_INFINITY : figure.applyAsDouble(at)));
  }

  /** Returns the seeds' common status, or "mixed". */
  public String status() {
    List<String> words = runs.stream().map(ComparisonRun::word).distinct().toList();
    return words.size() == 1 ? words.get(0) : "mixed";
  }

  /** Returns what the figures do not show, such as why there are none; empty if all is plain. */
  public String remark() {
    Map<String, ComparisonRun> troubles = new LinkedHashMap<>();
    for (ComparisonRun run : runs) {
      if (run.status() == null || !run.status().succeeded()) {
        troubles.putIfAbsent(run.word(), run);
      }
    }
    List<String> parts = new ArrayList<>();
    troubles.forEach(
        (word, first) ->
            parts.add(
                (first.status() == null ? "does not apply" : word)
                    + seeds(run -> run.word().equals(word))
                    + ": "
                    + first.reason()));
    if (runs.stream().anyMatch(ComparisonRun::atEdge)) {
      parts.add("the step lies at the edge of the search" + seeds(ComparisonRun::atEdge));
    }
    if (contender.tuned() && !ran().isEmpty() && Double.isNaN(step().median())) {
      parts.add("has no step to tune");
    }
    return String.join(". ", parts);
  }

  /** Names the seeds that something holds for, unless it holds for all. */
  private String seeds(Predicate<ComparisonRun> holds) {
    List<ComparisonRun> some = runs.stream().filter(holds).toList();
    if (some.size() == runs.size()) {
      return "";
    }
    return some.stream()
        .map(run -> Long.toString(run.seed()))
        .collect(Collectors.joining(", ", " on " + Text.count(some.size(), "seed") + " (", ")"));
  }
}
