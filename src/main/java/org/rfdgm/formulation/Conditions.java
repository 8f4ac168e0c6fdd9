package org.rfdgm.formulation;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Readings;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Internal;

/** The optimality conditions of one kind of problem, at one tolerance. They never use F*. */
@Internal
public interface Conditions {
  /** Returns the largest residual as a share of its size, by which a run's progress is told. */
  double worstShare(Readings readings, Allowances allowed);

  boolean hold(Readings readings, Residuals now, Allowances allowed, Peaks peaks);

  /** Returns what a run reports whose readings meet the conditions. */
  Answer answer(
      Readings readings, Residuals now, Allowances allowed, @Nullable Reference reference);
}
