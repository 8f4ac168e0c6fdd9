package org.rfdgm.method.rival;

import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * DPDA-D of Aybat and Hamedani, the paper's [14], with each node's set inside its proximal step.
 * Iteration k costs a node one gradient, one proximal step and ⌈(ln k)² + 1⌉ rounds.
 *
 * <pre>
 * x⁺ = prox(x − τ (g(x) + u), τ)
 * o  = u/γ + 2x⁺ − x
 * u ← γ (o − mix(o));   x ← x⁺
 * </pre>
 *
 * <p>Here τ = 0.99/(γ + the node's own Lipschitz constant), and {@link DpdaNode} defines mix.
 */
@Internal
public final class DpdaD extends DpdaNode {
  public static final String NAME = "dpda-d";

  /** The default γ over the curvature. */
  private static final double RELATIVE_STEP = 4;

  /** τ is this share of its bound 1/(L + γ). */
  private static final double PRIMAL_SHARE = 0.99;

  private final double gamma;
  private final double tau;
  private final double[] next;
  private final double[] certified;

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double iterate = DpdaNode.iterate(options);
    return Rival.onGradients(NAME, site -> new DpdaD(site, site.parameters()))
        .averages(options)
        .provedFor(Assumption.BOUNDED_SETS)
        .planned((method, setting) -> plan(setting.problem(), step, iterate));
  }

  private static Plan plan(Problem problem, double step, double iterate) {
    double gamma = Double.isNaN(step) ? RELATIVE_STEP * StepScale.curvature(problem) : step;
    double radius = 2 * StepScale.reach(problem);
    return new ListedPlan(
            node -> {
              double tau = PRIMAL_SHARE / (problem.nodes().get(node).likelySmoothness() + gamma);
              return new double[] {radius, iterate, gamma, tau};
            })
        .showing(StepPlan.STEP, gamma);
  }

  private DpdaD(Site site, double[] parameters) {
    super(site, parameters[0], parameters[1]);
    gamma = parameters[2];
    tau = parameters[3];
    next = new double[x.length];
    certified = new double[x.length];
  }

  @Override
  int rounds(int k) {
    double log = StrictMath.log(k);
    return (int) Math.ceil(log * log + 1);
  }

  @Override
  void begin(double[] o) {
    descend(tau, next, certified);
    for (int k = 0; k < x.length; k++) {
      o[k] = mu[k] / gamma + 2 * next[k] - x[k];
    }
  }

  @Override
  void end(double[] disagreement) {
    for (int k = 0; k < x.length; k++) {
      mu[k] = gamma * disagreement[k];
    }
    moveTo(next, certified, 1);
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeDoubles(next);
    out.writeDoubles(certified);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    in.readDoubles(next);
    in.readDoubles(certified);
  }
}
