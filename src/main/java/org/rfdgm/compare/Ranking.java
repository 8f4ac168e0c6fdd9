package org.rfdgm.compare;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/**
 * How methods are set against each other: by what it costs them to reach levels of error.
 *
 * @param levels from the loosest to the strictest
 * @param relative whether errors are divided by the instance's {@link Scale}
 * @param errors all of which must be at or below a level
 * @param last if not null, its value at the last round ranks the methods, in place of the levels
 */
@Internal
public record Ranking(
    List<Double> levels,
    boolean relative,
    Cost cost,
    List<Measure> errors,
    @Nullable Measure last) {
  public static final List<Measure> USUAL_ERRORS = List.of(Measure.OPTIMALITY, Measure.CONSENSUS);
  public static final Ranking DEFAULT = new Ranking(List.of(1e-2, 1e-4, 1e-6), false, Cost.ROUNDS);

  public Ranking(List<Double> levels, boolean relative, Cost cost) {
    this(levels, relative, cost, USUAL_ERRORS, null);
  }

  /** Returns the measures whose last values the tables show. */
  public List<Measure> shown() {
    return Stream.concat(errors.stream(), Stream.ofNullable(last)).distinct().toList();
  }

  /** Returns the largest of a sample's errors. */
  double error(ComparisonRun run, Sample sample) {
    return errors.stream().mapToDouble(error -> scale(run).of(error, sample)).max().orElseThrow();
  }

  /** Returns what a run's errors are divided by. */
  public Scale scale(ComparisonRun run) {
    return relative ? run.scale() : Scale.ONE;
  }

  /** Returns a level as tables name it, such as "1e-2" or "2.5e-3". */
  public static String name(double level) {
    return String.format(Locale.ROOT, "%.5e", level)
        .replaceFirst("\\.?0*e\\+?(-?)0*(?=\\d)", "e$1");
  }
}
