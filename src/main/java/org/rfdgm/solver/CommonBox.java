package org.rfdgm.solver;

import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The intersection of nodes' bounding boxes, which remembers whose bounds it is made of. */
@Internal
public final class CommonBox {
  private final Problem problem;
  private final double[] lower;
  private final double[] upper;
  private final String[] lowerOwner;
  private final String[] upperOwner;

  CommonBox(Problem problem) {
    this.problem = problem;
    int d = problem.dimension();
    lower = Dense.filled(d, Double.NEGATIVE_INFINITY);
    upper = Dense.filled(d, Double.POSITIVE_INFINITY);
    lowerOwner = new String[d];
    upperOwner = new String[d];
  }

  public static CommonBox of(Problem problem) {
    CommonBox box = new CommonBox(problem);
    problem.nodes().forEach(box::cutBy);
    return box;
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  /** Uses the bounds that the sets declare, which need no linear programs. */
  void cutBy(LocalProblem node) {
    for (ConvexSet set : node.constraints()) {
      double[] from = set.lower();
      double[] to = set.upper();
      for (int k = 0; k < from.length; k++) {
        int v = node.variable(k);
        if (from[k] > lower[v]) {
          lower[v] = from[k];
          lowerOwner[v] = node.id();
        }
        if (to[k] < upper[v]) {
          upper[v] = to[k];
          upperOwner[v] = node.id();
        }
      }
    }
  }

  /** Tests the variables that a node holds. */
  void requireRoom(LocalProblem node) {
    for (int own = 0; own < node.dimension(); own++) {
      int k = node.variable(own);
      if (lower[k] > upper[k]) {
        boolean mixed = problem.units().mixes(k);
        throw new BadInputException(
            "the problem is infeasible: node "
                + Text.quote(lowerOwner[k])
                + " needs "
                + Text.quote(problem.variables().get(k))
                + (mixed ? " to be larger than" : " >= " + inUserUnits(k, lower[k]) + " and")
                + " node "
                + Text.quote(upperOwner[k])
                + (mixed ? " allows" : " needs it <= " + inUserUnits(k, upper[k]))
                + "; loosen one of the two");
      }
    }
  }

  /** Returns half the length of the shortest side. */
  double halfWidth() {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < lower.length; k++) {
      least = Math.min(least, upper[k] / 2 - lower[k] / 2);
    }
    return least;
  }

  /** Returns the magnitude of the largest finite bound, or 0. */
  double size() {
    double size = 0;
    for (double[] corner : List.of(lower, upper)) {
      for (double bound : corner) {
        size = Double.isFinite(bound) ? Math.max(size, Math.abs(bound)) : size;
      }
    }
    return size;
  }

  private String inUserUnits(int k, double value) {
    double[] point = new double[lower.length];
    point[k] = value;
    problem.units().toUser(point, point);
    return Text.number(point[k], 12);
  }
}
