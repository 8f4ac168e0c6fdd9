package org.rfdgm.formulation;

import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Optimality;
import org.rfdgm.method.Readings;
import org.rfdgm.solver.Reference;

/** Tests the allocation of a problem with shared resources. */
record AllocationConditions(SharedResources problem, Optimality test) implements Conditions {
  @Override
  public double worstShare(Readings readings, Allowances allowed) {
    // Prices can agree while the allocation is still on its way to meeting the rows.
    double missed = problem.allocation(readings).violation() / allowed.force;
    return missed > allowed.worstShare() ? missed : allowed.worstShare();
  }

  @Override
  public boolean hold(Readings readings, Residuals now, Allowances allowed, Peaks peaks) {
    return test.holds(problem.allocation(readings), readings.mean());
  }

  @Override
  public Answer answer(
      Readings readings, Residuals now, Allowances allowed, @Nullable Reference reference) {
    Answer mean = Answer.unproved(readings);
    double[] prices = test.cleaned(problem.allocation(readings), mean.point());
    return new Answer(prices, mean.accuracy(), mean.warnings());
  }
}
