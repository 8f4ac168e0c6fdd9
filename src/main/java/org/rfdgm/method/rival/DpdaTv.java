package org.rfdgm.method.rival;

import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * DPDA-TV of Hamedani and Aybat, the paper's [15], for nodes whose smooth parts are all strongly
 * convex. Iteration k costs a node one gradient, one proximal step and ⌈mixing · ln(k + 1)⌉ rounds.
 *
 * <pre>
 * o  = u/γ + x + η (x − x⁻)
 * u ← γ (o − mix(o))
 * x ← prox(x − τ (g(x) + u), τ)
 * η ← √(1 − mτ);   1/τ ← m + (1/τ − m)/η;   γ ← γ/η
 * </pre>
 *
 * <p>Here m is the smallest convexity parameter of any smooth part, and {@link DpdaNode} defines
 * mix. It starts from τ = 1/(L + δ), γ = δ/2 and η = 0, and its running mean is weighted by γ.
 */
@Internal
public final class DpdaTv extends DpdaNode {
  public static final String NAME = "dpda-tv";

  private static final String MIXING = "mixing";
  private static final double DEFAULT_MIXING = 10;

  /** The default δ over the curvature. */
  private static final double RELATIVE_STEP = 2;

  private final double mixing;
  private final double m;
  private final double[] previous;
  private double gamma;

  /** 1/τ − m, for the primal step τ. */
  private double stiffness;

  private double eta;

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double iterate = DpdaNode.iterate(options);
    double mixing = options.positive(MIXING, DEFAULT_MIXING);
    return Rival.onGradients(NAME, site -> new DpdaTv(site, site.parameters()))
        .averages(options)
        .provedFor(Assumption.STRONGLY_CONVEX_SMOOTH_PART, Assumption.BOUNDED_SETS)
        .planned((method, setting) -> plan(setting.problem(), step, iterate, mixing));
  }

  private static Plan plan(Problem problem, double step, double iterate, double mixing) {
    double delta = Double.isNaN(step) ? RELATIVE_STEP * StepScale.curvature(problem) : step;
    double m = problem.nodes().stream().mapToDouble(LocalProblem::smoothTheta).min().orElseThrow();
    double stiffness = StepScale.smoothness(problem) - m + delta;
    return new ListedPlan(2 * StepScale.reach(problem), iterate, mixing, m, delta / 2, stiffness)
        .showing(MIXING, mixing)
        .showing(StepPlan.STEP, delta);
  }

  private DpdaTv(Site site, double[] parameters) {
    super(site, parameters[0], parameters[1]);
    mixing = parameters[2];
    m = parameters[3];
    gamma = parameters[4];
    stiffness = parameters[5];
    previous = x.clone();
  }

  @Override
  int rounds(int k) {
    return (int) Math.max(1, Math.ceil(mixing * StrictMath.log(k + 1.0)));
  }

  @Override
  void begin(double[] o) {
    for (int k = 0; k < x.length; k++) {
      o[k] = mu[k] / gamma + x[k] + eta * (x[k] - previous[k]);
    }
  }

  @Override
  void end(double[] disagreement) {
    for (int k = 0; k < x.length; k++) {
      mu[k] = gamma * disagreement[k];
      previous[k] = x[k];
    }
    double[] next = new double[x.length];
    double[] certified = new double[x.length];
    descend(1 / (stiffness + m), next, certified);
    moveTo(next, certified, gamma);
    eta = 1 / Math.sqrt(1 + m / stiffness);
    stiffness /= eta;
    gamma /= eta;
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeDoubles(previous);
    out.writeDouble(gamma);
    out.writeDouble(stiffness);
    out.writeDouble(eta);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    in.readDoubles(previous);
    gamma = in.readDouble();
    stiffness = in.readDouble();
    eta = in.readDouble();
  }
}
