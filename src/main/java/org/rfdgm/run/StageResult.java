package org.rfdgm.run;

import org.rfdgm.support.Internal;

/**
 * One stage of a run, in the user's units. It is a line of {@code stages.csv}. Whatever needs the
 * central solver is NaN if that has no answer.
 *
 * @param stage counted from 0
 * @param round its first
 * @param rounds how many of its rounds were run
 * @param nodes how many were present
 * @param referenceObjective its F*
 * @param optimalityError |Σ f_i(x_i) − F*| at its end
 * @param distance the largest ‖x_i − x*‖ at its end
 * @param regret |F(x̄) − F*| at its end
 */
public record StageResult(
    int stage,
    int round,
    int rounds,
    int nodes,
    double referenceObjective,
    double optimalityError,
    double distance,
    double regret) {
  @Internal
  public StageResult {}
}
