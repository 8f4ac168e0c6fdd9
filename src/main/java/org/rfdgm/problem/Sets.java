package org.rfdgm.problem;

import org.rfdgm.linalg.Dense;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;

/**
 * The built-in sets. Each method copies its arrays, and throws {@link BadInputException} if a
 * length is wrong, a number is NaN or a pair of bounds leaves no room.
 */
public final class Sets {
  private Sets() {}

  /** Returns lower &le; x &le; upper. Bounds may be infinite. */
  public static ConvexSet box(double[] lower, double[] upper) {
    Require.bounds(lower, upper, Require.dimension(lower.length));
    return new Box(lower.clone(), upper.clone());
  }

  /** Returns lower &le; Ax &le; upper. Bounds may be infinite; equal ones make an equality. */
  public static ConvexSet linear(double[][] a, double[] lower, double[] upper) {
    double[][] rows = Require.matrix("A", a);
    return linear(SparseRows.ofDense(rows[0].length, rows), lower, upper, true);
  }

  /** Returns the same set for a sparse A. The solvers' cost follows the nonzeros under either. */
  public static ConvexSet linear(SparseRows a, double[] lower, double[] upper) {
    Require.that(a.size() > 0, "the number of rows of A", "at least 1", a.size());
    Require.dimension(a.width());
    return linear(a.explicit(), lower, upper, false);
  }

  private static ConvexSet linear(SparseRows a, double[] lower, double[] upper, boolean full) {
    Require.bounds(lower, upper, a.size());
    Polyhedron set = new Polyhedron(a, lower.clone(), upper.clone(), full);
    for (int r = 0; r < a.size(); r++) {
      if (Dense.largest(set.entries(r)) == 0 && (lower[r] > 0 || upper[r] < 0)) {
        throw new BadInputException(
            "the set is infeasible: row " + (r + 1) + " of A is zero, and its bounds exclude 0");
      }
    }
    return set;
  }

  /** Returns the points within a Euclidean distance of the center. */
  public static ConvexSet ball(double[] center, double radius) {
    return new Ball(
        Require.vector("center", center, Require.dimension(center.length)),
        Require.nonNegative("radius", radius));
  }

  /** Returns the points whose l1 norm is at most the radius. */
  public static ConvexSet l1Ball(int dimension, double radius) {
    return new L1Ball(Require.dimension(dimension), Require.nonNegative("radius", radius));
  }

  /** Returns the points with no negative entry whose entries sum to the total. */
  public static ConvexSet simplex(int dimension, double total) {
    return new Simplex(Require.dimension(dimension), Require.nonNegative("total", total));
  }

  /** Returns the set of working points whose user's coordinates lie in the given set. */
  @Internal
  public static ConvexSet toWorking(ConvexSet inUserUnits, Units units) {
    Require.length("the set", inUserUnits.dimension(), units.dimension());
    if (units.isIdentity()) {
      return inUserUnits;
    }
    return inUserUnits instanceof BuiltInSet set
        ? set.toWorking(units)
        : new MappedSet(inUserUnits, units);
  }
}
