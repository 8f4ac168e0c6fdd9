package org.rfdgm.method.rival;

import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * Push-pull, or AB, of Pu, Shi, Xu and Nedić and of Xin and Khan: estimates are pulled, and the
 * tracked gradient y is pushed. A round costs a node one gradient and, per receiver, one message of
 * two vectors.
 *
 * <pre>
 * x⁺ = R(x − a y);   y ← Cy + g(x⁺) − g(x);   x ← x⁺
 * </pre>
 *
 * <p>y starts at g(0).
 */
@Internal
public final class PushPull extends PushingNode {
  public static final String NAME = "push-pull";

  private final double[] lastGradient = kept(gradient(steps, x, 0));
  private final double[] y = kept(lastGradient.clone());

  public static Method of(Options options) {
    return tracking(NAME, PushPull::new, true, options);
  }

  private PushPull(Site site) {
    super(site, site.dimension());
  }

  @Override
  double[] offer(int round) {
    double a = steps.length(round);
    double[] message = new double[2 * d];
    for (int k = 0; k < d; k++) {
      message[k] = x[k] - a * y[k];
      message[d + k] = y[k];
    }
    return message;
  }

  @Override
  void advance(int round, double[] mixed) {
    System.arraycopy(mixed, 0, x, 0, d);
    double[] g = gradient(steps, x, round + 1);
    for (int k = 0; k < d; k++) {
      y[k] = mixed[d + k] + g[k] - lastGradient[k];
      lastGradient[k] = g[k];
    }
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
