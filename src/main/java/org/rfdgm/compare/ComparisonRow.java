package org.rfdgm.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One method under one variant, summed up over the seeds. A seed on which the method diverged, or
 * missed a level, counts as infinitely bad; one on which it did not run does not count.
 *
 * @param runs one for each seed
 */
@Internal
public record ComparisonRow(
    String variant, Contender contender, List<ComparisonRun> runs, Ranking ranking) {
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

  /** Returns a measure at the runs' last round, in the user's units. */
  public Spread atEnd(Measure measure) {
    return spread(ComparisonRun::last, (run, at) -> measure.of(at));
  }

  /** Returns a measure at the runs' last round, relative if the levels are. */
  public Spread atEndAsRanked(Measure measure) {
    return spread(ComparisonRun::last, (run, at) -> ranking.scale(run).of(measure, at));
  }

  /** Returns the larger of the two errors at the runs' last round, relative if the levels are. */
  Spread lastError() {
    return spread(ComparisonRun::last, (run, at) -> ranking.scale(run).error(at));
  }

  /** Returns a cost up to the round from which both errors stayed at or below a level. */
  public Spread toReach(double level, Cost cost) {
    return spread(run -> run.reached(level, ranking.scale(run)), (run, at) -> cost.of(at));
  }

  /** Returns the number of seeds on which a level was reached. */
  public long reached(double level) {
    return runs.stream().filter(run -> run.reached(level, ranking.scale(run)) != null).count();
  }

  private Spread spread(
      Function<ComparisonRun, @Nullable Sample> when,
      ToDoubleBiFunction<ComparisonRun, Sample> figure) {
    return Spread.of(
        ran().stream()
            .mapToDouble(
                run -> {
                  Sample at = when.apply(run);
                  return at == null ? Double.POSITIVE_INFINITY : figure.applyAsDouble(run, at);
                }));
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
    if (ranking.cost() == Cost.SOLVES
        && spread(ComparisonRun::last, (run, at) -> Cost.SOLVES.of(at)).most() == 0) {
      parts.add("makes no local solves; its gradients are not counted");
    }
    // Warnings often quote an instance's numbers, so those of one seed stand for the others.
    runs.stream()
        .filter(run -> !run.warnings().isEmpty())
        .findFirst()
        .ifPresent(
            first ->
                parts.add(
                    "warning"
                        + seeds(run -> !run.warnings().isEmpty())
                        + ": "
                        + String.join(". ", first.warnings())));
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
