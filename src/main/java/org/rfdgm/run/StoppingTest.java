package org.rfdgm.run;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Supervisor;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Vectors;

/** Decides from the nodes' readings whether a run has ended. */
final class StoppingTest {
  private final Run run;
  private double largestGradients;
  private double largestObjective;

  StoppingTest(Run run) {
    this.run = run;
  }

  /**
   * Looks at any sample for what ends a run at every tolerance, 0 included. Which rounds are
   * sampled may vary, so this changes no state.
   */
  @Nullable Verdict inspect(Readings readings) {
    Reference reference = run.reference();
    if (reference != null && reference.kind() == Reference.Kind.INFEASIBLE) {
      return new Verdict(Status.INFEASIBLE);
    }
    if (reference != null && reference.kind() == Reference.Kind.UNBOUNDED) {
      return new Verdict(Status.UNBOUNDED);
    }
    boolean finite = Double.isFinite(readings.objective()) && Vectors.isFinite(readings.mean());
    return finite ? null : new Verdict(Status.DIVERGED);
  }

  /** Tests rounds 0, 10, 20, ... of a run whose tolerance is above 0. */
  @Nullable Verdict check(Readings readings, Supervisor supervisor) {
    double tolerance = run.spec().stop().tolerance();
    double[] mean = readings.mean();
    double[] sum = new double[mean.length];
    double spread = 0;
    double gradients = 0;
    double complementarity = 0;
    for (int i = 0; i < readings.nodes(); i++) {
      double distance = 0;
      double size = 0;
      for (int k = 0; k < mean.length; k++) {
        double gap = readings.x(i, k) - mean[k];
        double g = readings.g(i, k);
        distance += gap * gap;
        size += g * g;
        sum[k] += g;
        complementarity += g * gap;
      }
      spread = Math.max(spread, Math.sqrt(distance));
      gradients += Math.sqrt(size);
    }
    double objective = Math.abs(readings.objective());
    largestGradients = Math.max(largestGradients, gradients);
    largestObjective = Math.max(largestObjective, objective);
    boolean passes =
        spread <= tolerance * (1 + Vectors.norm(mean))
            && Vectors.norm(sum) <= tolerance * Math.max(gradients, 1e-3 * largestGradients)
            && Math.abs(complementarity)
                <= tolerance * Math.max(objective, 1e-3 * largestObjective);
    return passes ? new Verdict(Status.CONVERGED) : null;
  }

  /** Judges a run whose rounds ran out. This changes no state, as the run may be extended. */
  Verdict atRoundLimit(Readings readings) {
    return new Verdict(run.spec().stop().tolerance() > 0 ? Status.ROUND_LIMIT : Status.COMPLETED);
  }

  void save(Encoder out) {
    out.writeDouble(largestGradients);
    out.writeDouble(largestObjective);
  }

  void restore(Decoder in) {
    largestGradients = in.readDouble();
    largestObjective = in.readDouble();
  }
}
