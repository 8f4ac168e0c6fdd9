package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Sums;

/** Finds where users' terms and sets lie and how steep they are, by calling them. */
final class OracleProbe {
  private static final int MOST_PROBED = 64;
  private static final double SHORTEST_STEP = 1e-12;
  private static final double LONGEST_STEP = 1e15;

  private record Oracle<T>(AffineMap map, T call) {}

  private final List<Oracle<ScaleSummary.Operator>> functions = new ArrayList<>();
  private final List<Oracle<ScaleSummary.Operator>> sets = new ArrayList<>();
  private final List<Oracle<BiConsumer<double[], double[]>>> smooth = new ArrayList<>();

  /** Planes through the smooth terms' least point, and through the sets' nearest points. */
  final List<Hyperplane> landmarks = new ArrayList<>();

  /** The diagonal of the smooth terms' summed Hessian; empty if there are none. */
  double[] curvature = {};

  void addFunction(AffineMap map, ScaleSummary.Operator function) {
    functions.add(new Oracle<>(map, function));
  }

  void addSet(AffineMap map, ScaleSummary.Operator projection) {
    sets.add(new Oracle<>(map, projection));
  }

  void addSmooth(AffineMap map, BiConsumer<double[], double[]> addGradient) {
    smooth.add(new Oracle<>(map, addGradient));
  }

  /** Whether a term or set is given by an operator that knows only the Euclidean norm. */
  boolean needsPlainMetric() {
    return !functions.isEmpty() || !sets.isEmpty();
  }

  void report(ScaleSummary summary) {
    double share = Math.max(1, (double) functions.size() / MOST_PROBED);
    for (Oracle<ScaleSummary.Operator> function : Medians.sample(functions, MOST_PROBED)) {
      reportFunction(function, share, summary);
    }
    for (Oracle<ScaleSummary.Operator> set : Medians.sample(sets, MOST_PROBED)) {
      double[] move = move(set, 1);
      if (Vectors.norm(move) > 0) {
        landmarks.addAll(set.map().planes(move));
        Hyperplane tangent =
            new Hyperplane(set.map().transposeTimes(move), Vectors.dot(move, move));
        summary.walls.add(Wall.of(tangent, false, false));
      }
    }
    if (!smooth.isEmpty()) {
      reportSmooth(summary);
    }
  }

  /** Ever longer proximal steps end at the function's least point, if it has one. */
  private static void reportFunction(
      Oracle<ScaleSummary.Operator> function, double share, ScaleSummary summary) {
    double[] move = new double[function.map().offset().length];
    double steepness = 0;
    // A proximal step has the unit of a length squared.
    for (double step = SHORTEST_STEP; step <= LONGEST_STEP * LONGEST_STEP; step *= 1e3) {
      double[] next = move(function, step);
      double length = Vectors.norm(next);
      if (!Double.isFinite(length)) {
        break;
      }
      if (length > 0 && Vectors.distance(next, move) <= 1e-9 * length) {
        summary.addCone(function.map().planes(next), share * steepness);
        return;
      }
      // A move too short to outweigh the rounding of the point says little of the slope.
      if (steepness == 0 || Vectors.norm(move) < 1e-14 * Vectors.norm(function.map().offset())) {
        steepness = length / step;
      }
      move = next;
    }
    if (steepness > 0) {
      summary.addSlopes(
          share * steepness / Vectors.norm(move), function.map().transposeTimes(move));
    }
  }

  private static double[] move(Oracle<ScaleSummary.Operator> oracle, double step) {
    double[] from = oracle.map().offset();
    double[] to = new double[from.length];
    oracle.call().apply(from, step, to);
    Vectors.add(-1, from, to);
    return to;
  }

  private void reportSmooth(ScaleSummary summary) {
    int d = summary.dimension;
    List<Oracle<BiConsumer<double[], double[]>>> terms = Medians.sample(smooth, MOST_PROBED);
    double share = (double) smooth.size() / terms.size();
    double[][] here = gradients(terms, new double[d]);
    if (!Arrays.stream(here).allMatch(Vectors::isFinite)) {
      return; // A user's objective need not be defined at the point.
    }
    double[] sampled = new double[d];
    for (int k = 0; k < d; k++) {
      Cancellation.check();
      sampled[k] = curvature(terms, here, k);
    }
    curvature = Dense.scaled(share, sampled);
    Arrays.stream(here).forEach(gradient -> summary.addSlopes(share, gradient));
    Vectors.add(1, curvature, summary.curvature);
    double[] least = LeastPoint.of(move -> gradients(terms, move), sampled);
    for (int k = 0; k < d; k++) {
      if (curvature[k] > 0) {
        landmarks.add(Hyperplane.axis(k, least[k]));
      }
    }
  }

  /**
   * Returns the summed curvature over the shortest step along a variable that changes its slopes by
   * a tenth, or 0 if none does. With no slope to compare with, the step is 1.
   */
  private static double curvature(
      List<Oracle<BiConsumer<double[], double[]>>> terms, double[][] here, int k) {
    double slope = Sums.of(Arrays.stream(here).mapToDouble(gradient -> Math.abs(gradient[k])));
    double[] move = new double[here[0].length];
    for (double step = slope == 0 ? 1 : SHORTEST_STEP; step <= LONGEST_STEP; step *= 8) {
      double change = 0;
      for (int j = 0; j < here.length; j++) {
        move[k] = here[j][k] > 0 ? -step : step;
        change += Math.abs(gradient(terms.get(j), move)[k] - here[j][k]);
      }
      if (!(change < slope / 10)) {
        return Double.isFinite(change) ? change / step : 0;
      }
    }
    return 0;
  }

  private static double[][] gradients(
      List<Oracle<BiConsumer<double[], double[]>>> terms, double[] move) {
    return terms.stream().map(term -> gradient(term, move)).toArray(double[][]::new);
  }

  private static double[] gradient(Oracle<BiConsumer<double[], double[]>> oracle, double[] move) {
    double[] gradient = new double[oracle.map().offset().length];
    oracle.call().accept(oracle.map().at(move), gradient);
    return oracle.map().transposeTimes(gradient);
  }
}
