package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * DIGing of Nedić, Olshevsky and Shi: gradient descent along y, which tracks the nodes' mean
 * gradient. A round costs a node one gradient and, per neighbor, one message of two vectors.
 *
 * <pre>
 * x⁺ = Wx − a y;   y ← Wy + g(x⁺) − g(x);   x ← x⁺
 * x ← W(x − a_k y);   g⁺ = g̃(x);   y ← Wy + g⁺ − g⁻;   g⁻ ← g⁺    with a batch
 * </pre>
 *
 * <p>y starts at g(0).
 */
@Internal
public final class Diging implements NodeState {
  public static final String NAME = "diging";

  /** The default step times the largest Lipschitz constant, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.1;

  private final Site site;
  private final double step;
  private final double[] x;
  private final double[] gradient;

  /** x, then y. Replaced and never changed, as it is also the message. */
  private double[] pair;

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    return Rival.onGradients(NAME, Diging::start)
        .averages(options)
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .planned(
            (method, setting) ->
                given.afterTrial(
                    method,
                    setting,
                    RELATIVE_STEP,
                    steps -> steps.batch() > 0 ? steps.plan() : steps.briefPlan()));
  }

  private static NodeState start(Site site) {
    return site.parameters().length == 1 ? new Diging(site) : new SampledTrackingNode(site);
  }

  private Diging(Site site) {
    this.site = site;
    step = site.parameters()[0];
    x = site.start();
    gradient = new double[x.length];
    site.problem().smoothGradient(x, gradient);
    pair = Arrays.copyOf(x, 2 * x.length);
    System.arraycopy(gradient, 0, pair, x.length, x.length);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    return pair;
  }

  @Override
  public void receive(Neighbors neighbors) {
    advance(Averaging.of(pair, neighbors));
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      advance(pair.clone());
    }
  }

  private void advance(double[] mixed) {
    int d = x.length;
    for (int k = 0; k < d; k++) {
      mixed[k] -= step * pair[d + k];
      x[k] = mixed[k];
      mixed[d + k] -= gradient[k];
    }
    site.problem().smoothGradient(x, gradient);
    for (int k = 0; k < d; k++) {
      mixed[d + k] += gradient[k];
    }
    pair = mixed;
  }

  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(gradient, 0, into, 0, into.length);
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(pair);
    out.writeDoubles(gradient);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(pair);
    in.readDoubles(gradient);
    System.arraycopy(pair, 0, x, 0, x.length);
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
