package org.rfdgm.scales;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Internal;

/**
 * A typical length and curvature for each variable of one program, so that a search does not depend
 * on units. A poor guess costs steps, not accuracy.
 *
 * @param curvature the objective's own, or a typical one for a variable that it does not use
 * @param evenCurvature that under which a step of one length costs the same for all variables
 */
@Internal
public record SolverScales(double[] lengths, double[] curvature, double[] evenCurvature) {

  /** Measures the program that is the sum of the parts. */
  public static SolverScales of(Measurable... parts) {
    Stiffness guess =
        new Stiffness(new ScaleSummary(List.of(parts), new double[parts[0].dimension()]));
    double[] curvature = guess.byVariable();
    double[] lengths = guess.lengths();
    double energy = guess.energy();
    Arrays.setAll(
        lengths,
        k ->
            Dense.clamp(
                lengths[k] > 0 ? lengths[k] : Math.sqrt(energy / curvature[k]), 1e-70, 1e70));
    return new SolverScales(
        lengths, curvature, Arrays.stream(lengths).map(unit -> energy / unit / unit).toArray());
  }
}
