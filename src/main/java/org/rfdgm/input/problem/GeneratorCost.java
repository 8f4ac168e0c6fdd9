package org.rfdgm.input.problem;

import java.util.Arrays;
import org.rfdgm.input.text.MatpowerCase.Cost;
import org.rfdgm.input.text.MatpowerCase.Generator;
import org.rfdgm.input.text.MatpowerCase.Piecewise;
import org.rfdgm.input.text.MatpowerCase.Polynomial;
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

  private static final int MOST_COEFFICIENTS = 20;

  Term of(Cost cost) {
    return cost instanceof Piecewise points ? piecewise(points) : polynomial((Polynomial) cost);
  }

  private Term polynomial(Polynomial cost) {
    double[] c = Arrays.copyOf(cost.coefficients(), Math.max(3, cost.coefficients().length));
    if (c.length > MOST_COEFFICIENTS) {
      throw refusal(cost, "has more than " + MOST_COEFFICIENTS + " coefficients");
    }
    if (c[2] < 0 || Arrays.stream(c).skip(3).anyMatch(coefficient -> coefficient != 0)) {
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
    double[][] slopes = new double[p.length - 1][];
    double[] offsets = new double[slopes.length];
    for (int k = 0; k < slopes.length; k++) {
      double slope = (f[k + 1] - f[k]) / (p[k + 1] - p[k]);
      slopes[k] = along(slope);
      offsets[k] = f[k] - slope * p[k];
      for (int j = 0; j < p.length; j++) {
        if (offsets[k] + slope * p[j] - f[j] > CONVEXITY_SLACK * Dense.largest(f)) {
          throw refusal(
              cost,
              "is not convex: its slope falls after " + Text.number(p[j > k ? j - 1 : k]) + " MW");
        }
      }
    }
    return Terms.maxAffine(slopes, offsets);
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
