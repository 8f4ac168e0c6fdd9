package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/**
 * The optimal method for nonsmooth problems of Kovalev, Borodich, Gasnikov and Feoktistov. A node's
 * objective is split as h + (r/2)‖x − start‖², where r is the smallest θ plus any added
 * regularization. An iteration costs T subgradients, and a {@link Gossip} of two vectors.
 *
 * <p>A node's p is the paper's x, measured from the common starting point. It reports a mean of the
 * pBar.
 *
 * <pre>
 * α = 3/(k + 3);   τ = r/(3α);   β = 2r/3    in iteration k = 0, 1, ...
 * y_l = αy + (1 − α) ȳ;   z_l = αz + (1 − α) z̄;   s = (3/r)(y_l + z_l);   e = G(s + m)
 * y⁺ = y − (r/(12α)) (s + x + ((k + 2)/(k + 3)) (x̃ − x⁻));   ȳ ← y_l + α (y⁺ − y);   y ← y⁺
 * z ← z − (r/(30 χ² α)) e;   z̄ ← z_l − (r/6) Gs;   m ← ((k + 3)/(k + 4)) (m + s − e)
 * u = x, and T times:  u ← (τT u + τx + y − a subgradient of h at u)/(τT + τ + β)
 * x̃ ← the mean of those T values;   x⁻ ← x
 * x ← x̃ + (τ/(2τ + β)) (u − x̃);   x̄ ← αx̃ + (1 − α) x̄
 * </pre>
 *
 * <p>In the mean of the x̄, the newest weighs 1/α², and that of an earlier iteration k weighs (k +
 * 5)/9.
 */
@Internal
public final class Kovalev extends AveragingNode {
  public static final String NAME = "kovalev";

  private static final String INNER_STEPS = "inner-steps";
  private static final String REGULARIZATION = "regularization";

  // The default T lies between these.
  private static final int FEWEST_INNER_STEPS = 10;
  private static final int MOST_INNER_STEPS = 1000;

  /** The regularization over the curvature, where the objectives are not strongly convex. */
  private static final double RELATIVE_REGULARIZATION = 0.01;

  private final double chi;
  private final double theta;
  private final double r;
  private final int steps;
  private final double[] origin = site.commonStart();
  private final double[] p = kept(from(origin));
  private final double[] pLast = kept(p.clone());
  private final double[] pTilde = kept(p.clone());
  private final double[] pBar = kept(p.clone());
  private final double[] y = kept(new double[d]);
  private final double[] yBar = kept(new double[d]);
  private final double[] z = kept(new double[d]);
  private final double[] zBar = kept(new double[d]);
  private final double[] m = kept(new double[d]);

  /** The weighted sum of the earlier pBar, and then the sum of their weights. */
  private final double[] earlier = kept(new double[d + 1]);

  public static Method of(Options options) {
    Gossip given = Gossip.given(options);
    int innerSteps = options.count(INNER_STEPS, 0);
    double regularization = options.positive(REGULARIZATION, 0);
    return Rival.onGradients(NAME, site -> new Kovalev(site, site.parameters()))
        .averages(options)
        .needs(Assumption.UNCONSTRAINED)
        .warnsIf(Gossip::warnings)
        .warnsIf(setting -> warnings(setting.problem(), regularization))
        .planned((method, setting) -> plan(method, setting, given, innerSteps, regularization));
  }

  private static List<String> warnings(Problem problem, double regularization) {
    List<String> warnings =
        new ArrayList<>(ProofConditions.boundedSlopes(problem, StepScale.convexity(problem)));
    double added = added(problem, regularization);
    if (added > 0) {
      warnings.add(
          "adds regularization = "
              + Text.number(added, 4)
              + " to make every objective strongly convex, so it ends near the optimum, not at it");
    }
    return warnings;
  }

  private static double added(Problem problem, double regularization) {
    return regularization > 0 || StepScale.convexity(problem) > 0
        ? regularization
        : RELATIVE_REGULARIZATION * StepScale.curvature(problem);
  }

  private static Plan plan(
      Rival method, Setting setting, Gossip given, int innerSteps, double regularization) {
    Problem problem = setting.problem();
    double theta = StepScale.convexity(problem);
    double added = added(problem, regularization);
    // With fewer than 1.5 L/r inner steps, the first iterations overshoot on a smooth term.
    double stable = Math.ceil(1.5 * StepScale.smoothness(problem) / (theta + added));
    double steps =
        innerSteps > 0
            ? innerSteps
            : Math.max(FEWEST_INNER_STEPS, Math.min(MOST_INNER_STEPS, stable));
    ListedPlan plan =
        given
            .completed(method, setting)
            .plan(theta, theta + added, steps)
            .showing(INNER_STEPS, steps);
    return added > 0 ? plan.showing(REGULARIZATION, added) : plan;
  }

  private Kovalev(Site site, double[] parameters) {
    super(site, (int) parameters[0]);
    chi = parameters[1];
    theta = parameters[2];
    r = parameters[3];
    steps = (int) parameters[4];
  }

  @Override
  double[] offer(int iteration) {
    double alpha = 3 / (iteration + 3.0);
    double[] message = new double[2 * d];
    for (int k = 0; k < d; k++) {
      message[k] = 3 / r * (alpha * (y[k] + z[k]) + (1 - alpha) * (yBar[k] + zBar[k]));
      message[d + k] = message[k] + m[k];
    }
    return message;
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double alpha = 3 / (iteration + 3.0);
    double momentum = (iteration + 2.0) / (iteration + 3.0);
    for (int k = 0; k < d; k++) {
      double move = -r / (12 * alpha) * (offered[k] + p[k] + momentum * (pTilde[k] - pLast[k]));
      yBar[k] = alpha * y[k] + (1 - alpha) * yBar[k] + alpha * move;
      y[k] += move;
      zBar[k] = alpha * z[k] + (1 - alpha) * zBar[k] - r / 6 * (offered[k] - averaged[k]);
      z[k] -= r / (30 * chi * chi * alpha) * (offered[d + k] - averaged[d + k]);
      m[k] = (iteration + 3.0) / (iteration + 4.0) * averaged[d + k];
    }
    descend(r / (3 * alpha), 2 * r / 3);
    double newest = 1 / (alpha * alpha);
    double later = (iteration + 5.0) / 9;
    for (int k = 0; k < d; k++) {
      pBar[k] = alpha * pTilde[k] + (1 - alpha) * pBar[k];
      x[k] = origin[k] + (earlier[k] + newest * pBar[k]) / (earlier[d] + newest);
      earlier[k] += later * pBar[k];
    }
    earlier[d] += later;
  }

  /** The T subgradient steps on h. */
  private void descend(double tau, double beta) {
    double[] u = p.clone();
    double[] sum = new double[d];
    double[] at = new double[d];
    for (int t = 0; t < steps; t++) {
      Cancellation.check();
      for (int k = 0; k < d; k++) {
        at[k] = origin[k] + u[k];
      }
      double[] g = slope(at);
      for (int k = 0; k < d; k++) {
        double slopeOfH = g[k] - theta * u[k];
        u[k] = (tau * steps * u[k] + tau * p[k] + y[k] - slopeOfH) / (tau * steps + tau + beta);
        sum[k] += u[k];
      }
    }
    for (int k = 0; k < d; k++) {
      pTilde[k] = sum[k] / steps;
      pLast[k] = p[k];
      p[k] = pTilde[k] + tau / (2 * tau + beta) * (u[k] - pTilde[k]);
    }
  }
}
