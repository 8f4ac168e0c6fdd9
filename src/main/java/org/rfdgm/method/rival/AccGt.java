package org.rfdgm.method.rival;

import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.support.Internal;

/**
 * Accelerated gradient tracking of Li and Lin. A round costs a node one gradient and, per neighbor,
 * one message of three vectors.
 *
 * <pre>
 * y = t z + (1 − t) x;   s ← Ws + g(y) − g⁻;   g⁻ ← g(y)
 * z ← (W(c y + z) − (a/t) s)/(1 + c);   x ← t z + (1 − t) Wx
 * </pre>
 *
 * <p>Here c = μa/t. If μ &gt; 0, then t = √(μa)/2. Otherwise t starts at 1, and becomes t (√(t² +
 * 4) − t)/2 after each round.
 */
@Internal
public final class AccGt extends AveragingNode {
  public static final String NAME = "acc-gt";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.03;

  private final double a = site.parameters()[0];
  private final double mu = site.parameters()[1];
  private final double[] z = kept(x.clone());

  /** Tracks the nodes' mean gradient. */
  private final double[] s = kept(new double[d]);

  private final double[] lastGradient = kept(new double[d]);

  /** θ alone. It is constant if μ is above 0. */
  private final double[] theta = kept(new double[] {mu > 0 ? Math.sqrt(mu * a) / 2 : 1});

  private final double[] y = new double[d];

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    return Rival.onGradients(NAME, AccGt::new)
        .averages(options)
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .planned((method, setting) -> plan(method, setting, step));
  }

  private static Plan plan(Rival method, Setting setting, double step) {
    double mu = StepScale.convexity(setting.problem());
    double smoothness = StepScale.largestCurvature(setting.problem());
    double a =
        Double.isNaN(step)
            ? StepTrial.safeStep(method, setting, RELATIVE_STEP, s -> plan(s, mu / smoothness))
                / smoothness
            : step;
    return plan(a, mu);
  }

  private static Plan plan(double a, double mu) {
    return new ListedPlan(a, mu).showing(StepPlan.STEP, a);
  }

  private AccGt(Site site) {
    super(site, 1);
  }

  @Override
  double[] offer(int iteration) {
    double th = theta[0];
    double[] message = new double[3 * d];
    for (int k = 0; k < d; k++) {
      y[k] = th * z[k] + (1 - th) * x[k];
      message[k] = s[k];
      message[d + k] = mu * a / th * y[k] + z[k];
      message[2 * d + k] = x[k];
    }
    return message;
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double th = theta[0];
    double[] g = gradient(y);
    for (int k = 0; k < d; k++) {
      s[k] = averaged[k] + g[k] - lastGradient[k];
      lastGradient[k] = g[k];
      z[k] = (averaged[d + k] - a / th * s[k]) / (1 + mu * a / th);
      x[k] = th * z[k] + (1 - th) * averaged[2 * d + k];
    }
    if (mu == 0) {
      theta[0] = th * (Math.sqrt(th * th + 4) - th) / 2;
    }
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 0;
  }
}
