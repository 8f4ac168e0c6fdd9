package org.rfdgm.input.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.input.matpower.MatpowerCase.Cost;
import org.rfdgm.input.matpower.MatpowerCase.Generator;
import org.rfdgm.input.matpower.MatpowerCase.Piecewise;
import org.rfdgm.input.matpower.MatpowerCase.Polynomial;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** Makes a generator's cost a term in one of its bus's variables, or refuses it with its line. */
record GeneratorCost(TextFile file, Generator generator, int variable, int dimension) {
  /** Points of a straight line, typed with six digits, may lie this far off it. */
  private static final double CONVEXITY_SLACK = 1e-6;

  /** However few digits the points have, a dent above this share of the cost is meant. */
  private static final double DEEPEST_DENT = 1e-3;

  private static final int MOST_COEFFICIENTS = 20;

  Term of(Cost cost) {
    return cost instanceof Piecewise points ? piecewise(points) : polynomial((Polynomial) cost);
  }

  static boolean isConvexQuadratic(Polynomial cost) {
    double[] c = cost.coefficients();
    return c.length < 3 || (c[2] >= 0 && Arrays.stream(c).skip(3).allMatch(higher -> higher == 0));
  }

  private Term polynomial(Polynomial cost) {
    double[] c = Arrays.copyOf(cost.coefficients(), Math.max(3, cost.coefficients().length));
    if (c.length > MOST_COEFFICIENTS) {
      throw refusal(cost, "has more than " + MOST_COEFFICIENTS + " coefficients");
    }
    if (!isConvexQuadratic(cost)) {
      try {
        return Terms.polynomial(dimension, variable, c, generator.least(), generator.most());
      } catch (BadInputException notConvex) {
        throw refusal(cost, notConvex.getMessage() + " MW");
      }
    }
    double[][] a = new double[dimension][dimension];
    a[variable][variable] = c[2];
    return Terms.quadratic(a, along(c[1]), c[0]);
  }

  /** The first and the last piece continue beyond their points. */
  private Term piecewise(Piecewise cost) {
    double[] p = cost.powers();
    double[] f = cost.costs();
    if (p.length == 1) {
      if (generator.least() != generator.most()) {
        throw refusal(cost, "has only one distinct point, though its power can vary");
      }
      return Terms.maxAffine(new double[][] {along(0)}, f);
    }
    int[] corners =
        isConvex(p, f) ? IntStream.range(0, p.length).toArray() : cornersBelowDents(cost);
    double[][] slopes = new double[corners.length - 1][];
    double[] offsets = new double[slopes.length];
    for (int k = 0; k < slopes.length; k++) {
      double slope = slope(p, f, corners[k], corners[k + 1]);
      slopes[k] = along(slope);
      offsets[k] = f[corners[k]] - slope * p[corners[k]];
    }
    return Terms.maxAffine(slopes, offsets);
  }

  private static boolean isConvex(double[] p, double[] f) {
    double allowed = CONVEXITY_SLACK * Dense.largest(f);
    return IntStream.range(1, p.length)
        .allMatch(
            k ->
                IntStream.range(0, p.length)
                    .allMatch(j -> f[k] + slope(p, f, k - 1, k) * (p[j] - p[k]) - f[j] <= allowed));
  }

  /** Returns the lower convex hull, if rounding to the points' last digits explains the others. */
  private int[] cornersBelowDents(Piecewise cost) {
    double[] p = cost.powers();
    double[] f = cost.costs();
    int[] hull = new int[p.length];
    int size = 0;
    for (int j = 0; j < p.length; j++) {
      while (size > 1
          && slope(p, f, hull[size - 2], hull[size - 1]) > slope(p, f, hull[size - 1], j)) {
        size--;
      }
      hull[size++] = j;
    }
    for (int k = 1; k < size; k++) {
      double slope = slope(p, f, hull[k - 1], hull[k]);
      double rounding =
          lastDigit(f) + Math.abs(slope) * lastDigit(p) + CONVEXITY_SLACK * Dense.largest(f);
      for (int j = hull[k - 1] + 1; j < hull[k]; j++) {
        if (f[j] - f[hull[k]] - slope * (p[j] - p[hull[k]])
            > Math.min(rounding, DEEPEST_DENT * Dense.largest(f))) {
          throw refusal(cost, "is not convex: its slope falls after " + Text.number(p[j]) + " MW");
        }
      }
    }
    return Arrays.copyOf(hull, size);
  }

  /** Returns the unit of the last digit that the larger numbers show. */
  private static double lastDigit(double[] numbers) {
    int decimals =
        Arrays.stream(numbers)
            .filter(x -> 10 * Math.abs(x) >= Dense.largest(numbers))
            .mapToInt(x -> BigDecimal.valueOf(x).stripTrailingZeros().scale())
            .max()
            .orElse(0);
    return StrictMath.pow(10, -Math.max(0, decimals));
  }

  private static double slope(double[] p, double[] f, int from, int to) {
    return (f[to] - f[from]) / (p[to] - p[from]);
  }

  private double[] along(double slope) {
    double[] row = new double[dimension];
    row[variable] = slope;
    return row;
  }

  private BadInputException refusal(Cost cost, String problem) {
    return file.error(cost.line(), "the cost of generator " + generator.number() + " " + problem);
  }
}
