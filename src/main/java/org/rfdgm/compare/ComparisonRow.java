package org.rfdgm.compare;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Help;
import org.rfdgm.run.settings.Precondition;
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
    String variant,
    Contender contender,
    List<ComparisonRun> runs,
    Ranking ranking,
    Precondition precondition) {
  public ComparisonRow(
      String variant, Contender contender, List<ComparisonRun> runs, Ranking ranking) {
    this(variant, contender, runs, ranking, Precondition.NONE);
  }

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

  /** Returns the value that the search chose for a key. */
  public Spread tuned(String key) {
    return Spread.of(ran().stream().mapToDouble(run -> run.tuned().getOrDefault(key, Double.NaN)));
  }

  /** Returns what the method got from the center on any seed. */
  public Set<Help> help() {
    Set<Help> help = EnumSet.noneOf(Help.class);
    runs.forEach(run -> help.addAll(run.help()));
    return help;
  }

  /**
   * Whether a cost stands for the method's work. Gradients do not if it makes only local solves,
   * which would otherwise win for free.
   */
  public boolean counts(Cost cost) {
    List<Sample> ends = ran().stream().map(run -> run.trace().get(run.trace().size() - 1)).toList();
    boolean byGradients = cost == Cost.GRADIENTS || cost == Cost.EPOCHS;
    return ends.stream()
        .noneMatch(
            end ->
                Double.isNaN(cost.of(end))
                    || (byGradients && cost.of(end) == 0 && end.solves() > 0));
  }

  /** Returns a measure at the runs' last round, in the user's units. */
  public Spread atEnd(Measure measure) {
    return spread(run -> end(run, measure), (run, at) -> measure.of(at), worst(measure));
  }

  /** Returns a measure at the runs' last round, relative if the levels are. */
  public Spread atEndAsRanked(Measure measure) {
    return spread(
        run -> end(run, measure), (run, at) -> ranking.scale(run).of(measure, at), worst(measure));
  }

  /** A run whose time ran out must not gain by the stages that it missed. */
  private static @Nullable Sample end(ComparisonRun run, Measure measure) {
    return measure.coversStages() && run.status() == Status.TIME_LIMIT ? null : run.last();
  }

  private static double worst(Measure measure) {
    return measure.kind() == Measure.Kind.SCORE
        ? Double.NEGATIVE_INFINITY
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the largest error at the runs' last round, relative if the levels are. */
  Spread lastError() {
    return spread(ComparisonRun::last, (run, at) -> ranking.error(run, at));
  }

  /** Returns a cost up to the round from which the errors stayed at or below a level. */
  public Spread toReach(double level, Cost cost) {
    if (!counts(cost)) {
      return Spread.of(DoubleStream.empty());
    }
    return spread(run -> run.reached(level, ranking), (run, at) -> cost.of(at));
  }

  /** Returns the number of seeds on which a level was reached. */
  public long reached(double level) {
    return runs.stream().filter(run -> run.reached(level, ranking) != null).count();
  }

  private Spread spread(
      Function<ComparisonRun, @Nullable Sample> when,
      ToDoubleBiFunction<ComparisonRun, Sample> figure) {
    return spread(when, figure, Double.POSITIVE_INFINITY);
  }

  private Spread spread(
      Function<ComparisonRun, @Nullable Sample> when,
      ToDoubleBiFunction<ComparisonRun, Sample> figure,
      double missing) {
    return Spread.of(
        ran().stream()
            .mapToDouble(
                run -> {
                  Sample at = when.apply(run);
                  return at == null ? missing : figure.applyAsDouble(run, at);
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
      parts.add(
          (contender.keys().size() > 1
                  ? "a tuned value"
                  : "the " + tunedKeys().findFirst().orElse("step"))
              + " lies at the edge of the search"
              + seeds(ComparisonRun::atEdge));
    }
    tunedKeys()
        .filter(
            key ->
                !ran().isEmpty()
                    && Double.isNaN((key.equals("step") ? step() : tuned(key)).median()))
        .forEach(key -> parts.add("has no " + key + " to tune"));
    if (!counts(ranking.cost())) {
      parts.add(
          ranking.cost().occursIn(ran().get(0).trace())
              ? "is not ranked, since its work is in local solves, whose gradients are not counted"
              : "is not ranked, since its runs have no " + ranking.cost().word());
    }
    if (ranking.cost() == Cost.SOLVES
        && spread(ComparisonRun::last, (run, at) -> Cost.SOLVES.of(at)).most() == 0) {
      parts.add("makes no local solves; rank by gradients to count its work");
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

  private Stream<String> tunedKeys() {
    return contender.keys().stream().map(Contender.Key::name);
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
