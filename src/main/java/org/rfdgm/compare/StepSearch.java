package org.rfdgm.compare;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Result;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** The search for a method's best step. Every method gets the same search and the same score. */
@Internal
public final class StepSearch {
  /** The number of whole runs in a search. */
  public static final int TRIALS = 12;

  /** Steps are the first one times 10 to a power. These powers come first. */
  private static final double[] OPENING = {0, -0.5, 0.5, -1, 1};

  /** How far the search moves outward when its best power is the least or the greatest. */
  private static final double STRIDE = 0.5;

  /** Relative errors below this are rounding, and earn nothing. */
  private static final double FLOOR = 1e-12;

  record Choice(double step, Result result, boolean atEdge) {}

  private StepSearch() {}

  /**
   * Returns the best trial. A step that the method refuses is a trial lost, unless it is the first.
   */
  static Choice search(
      double first, ToDoubleFunction<Result> scoring, DoubleFunction<Result> trial) {
    NavigableSet<Double> tried = new TreeSet<>();
    Result best = null;
    double bestPower = 0;
    double bestScore = Double.POSITIVE_INFINITY;
    for (int k = 0; k < TRIALS; k++) {
      double power = k < OPENING.length ? OPENING[k] : next(tried, bestPower);
      tried.add(power);
      Result result;
      try {
        result = trial.apply(step(first, power));
      } catch (BadInputException refused) {
        if (best == null) {
          throw refused;
        }
        continue;
      }
      double score = scoring.applyAsDouble(result);
      // While every trial has blown up, the smallest step is the way out.
      boolean escapes = bestScore == Double.POSITIVE_INFINITY && power < bestPower;
      if (best == null || score < bestScore || escapes) {
        best = result;
        bestPower = power;
        bestScore = score;
      }
    }
    boolean atEdge = tried.lower(bestPower) == null || tried.higher(bestPower) == null;
    return new Choice(step(first, bestPower), Objects.requireNonNull(best), atEdge);
  }

  private static double step(double first, double power) {
    return Math.max(
        Double.MIN_VALUE, Math.min(Double.MAX_VALUE, first * StrictMath.pow(10, power)));
  }

  /** Goes outward from an edge, and else halves the wider gap beside the best. */
  private static double next(NavigableSet<Double> tried, double best) {
    Double below = tried.lower(best);
    Double above = tried.higher(best);
    if (below == null || above == null) {
      return below == null ? best - STRIDE : best + STRIDE;
    }
    return (best + (best - below >= above - best ? below : above)) / 2;
  }

  /** Returns a goal's last value or, without one, the usual {@link #score}. */
  static ToDoubleFunction<Result> scoring(Scale scale, @Nullable Measure goal) {
    return result -> {
      double last = goal == null ? Double.NaN : goal.of(result.last());
      return usable(result.status()) && !Double.isNaN(last) ? last : score(result, scale);
    };
  }

  /** Whether a run that ended so has errors worth looking at. */
  static boolean usable(@Nullable Status status) {
    return status != null
        && switch (status) {
          case CONVERGED, COMPLETED, ROUND_LIMIT, TIME_LIMIT, FLOOR -> true;
          case DIVERGED, INFEASIBLE, UNBOUNDED, INTERRUPTED, FAILED -> false;
        };
  }

  /**
   * Returns the mean, over the rounds allowed, of the logarithm of the largest error that is still
   * to come; lower is better. Looking ahead gives nothing for a dip where F crosses F*. The error
   * is the larger of the two, since a tiny step buys consensus for free, and each is taken relative
   * to its size at the start, so that units do not matter.
   */
  static double score(Result result, Scale scale) {
    if (!usable(result.status())) {
      return Double.POSITIVE_INFINITY;
    }
    Stop stop = result.run().spec().stop();
    double floor = Math.max(FLOOR, stop.tolerance());
    List<Sample> trace = result.trace();
    double worst = floor;
    double area = 0;
    int until = stop.rounds();
    for (int k = trace.size() - 1; k >= 0; k--) {
      Sample sample = trace.get(k);
      worst = Math.max(worst, scale.error(sample));
      area += (until - sample.round()) * StrictMath.log10(worst);
      until = sample.round();
    }
    return Double.isNaN(area) ? Double.POSITIVE_INFINITY : area / Math.max(1, stop.rounds());
  }
}
