package org.rfdgm.program;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/** Shrinks a program's constraints, to find out how much room they leave. */
@Internal
public final class Margins {
  private Margins() {}

  /** Returns the points whose ball of radius {@code margin} meets these constraints. */
  public static Program within(Program constraints, double margin) {
    if (margin == 0) {
      return constraints;
    }
    Program shrunk = new Program(constraints.dimension);
    shrunk.addBox(
        Arrays.stream(constraints.lower()).map(bound -> bound + margin).toArray(),
        Arrays.stream(constraints.upper()).map(bound -> bound - margin).toArray());
    for (Range range : constraints.ranges) {
      double inset = margin * Vectors.norm(range.values());
      shrunk.addRange(range.columns(), range.values(), range.from() + inset, range.to() - inset);
    }
    constraints.sets.forEach(set -> add(set, margin, shrunk));
    return shrunk;
  }

  private static void add(VectorTerm set, double margin, Program shrunk) {
    int d = shrunk.dimension;
    double[][] map = set.map();
    double norm = map == null ? 1 : Math.sqrt(Dense.squaredNorm(map, d));
    if (set.shape() instanceof VectorTerm.Ball ball) {
      double left = ball.radius() - margin * norm;
      shrunk.shrunkToNothing |= left < 0;
      shrunk.addBall(map, Dense.scaled(-1, set.offset()), left);
    } else if (set.shape() instanceof VectorTerm.L1Ball ball) {
      double left = ball.radius() - margin * Math.sqrt(d) * norm;
      shrunk.shrunkToNothing |= left < 0;
      shrunk.addL1Ball(map, left);
    } else {
      // A convex set holds a ball if it holds the corners of a cross-polytope around the ball.
      for (int corner = 0; corner < 2 * d; corner++) {
        double[] offset = new double[d];
        offset[corner / 2] = (corner % 2 == 0 ? margin : -margin) * Math.sqrt(d);
        shrunk.sets.add(
            new VectorTerm(set.shape(), map, map == null ? offset : Dense.times(map, offset)));
      }
    }
  }
}
