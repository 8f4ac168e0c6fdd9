package org.rfdgm.compare;

import java.util.List;
import java.util.Locale;
import org.rfdgm.run.Cost;
import org.rfdgm.support.Internal;

/**
 * How methods are set against each other: by what it costs them to reach levels of error.
 *
 * @param levels from the loosest to the strictest
 * @param relative whether errors are divided by the instance's {@link Scale}
 */
@Internal
public record Ranking(List<Double> levels, boolean relative, Cost cost) {
  public static final Ranking DEFAULT = new Ranking(List.of(1e-2, 1e-4, 1e-6), false, Cost.ROUNDS);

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
