package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;

/** A set whose structure the solvers can use. */
interface BuiltInSet extends ConvexSet {
  /** Returns the name under which {@link Kinds} reads the set back. */
  String kind();

  void addTo(Program program);

  /** Returns 0 inside the set; outside, the distance to it or a cheap lower bound on that. */
  default double violation(double[] x) {
    double[] nearest = new double[x.length];
    project(x, nearest);
    return Vectors.distance(x, nearest);
  }

  /** Returns a bound on |x| over the set where that beats the bounding box's. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the set of all x for which this set holds the user's coordinates of x. */
  BuiltInSet toWorking(Units units);

  /** Sets without a closed form are projected on by the general solver. */
  @Override
  default void project(double[] v, double[] into) {
    Program program = new Program(dimension());
    addTo(program);
    SolverChoice.argmax(program).solve(v, 1, into);
  }
}
