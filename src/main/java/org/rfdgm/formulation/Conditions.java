package org.rfdgm.formulation;

import java.util.List;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Internal;

/** The optimality conditions of one kind of problem, at one round and one tolerance. */
@Internal
public interface Conditions {
  /** Returns residuals that cost no pass over the nodes' data. Every pass needs them. */
  List<Residual> quick(Precision precision);

  /** Returns all residuals, those of what the user takes away included. */
  List<Residual> all(Precision precision);

  /** Returns what a run reports if it passes at this round. */
  Answer answer();

  /** Returns by how much rounding can move F of what is reported with a point. */
  double rounding(double[] point, Precision precision);

  /** Returns what it costs to make feasible what is reported with a point. */
  Repair repair(double[] point);

  /** Returns F − F* of what is reported with a point. */
  double excess(double[] point, Reference optimum);
}
