package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * Push-DIGing of Nedić, Olshevsky and Shi: {@link Diging} by push-sum. A round costs a node one
 * gradient and, per receiver, one message of two vectors and a number.
 *
 * <pre>
 * u ← C(u − a y);   v ← Cv;   x⁺ = u/v;   y ← Cy + g(x⁺) − g(x);   x ← x⁺
 * </pre>
 *
 * <p>The weight v starts at 1, and y at g(0).
 */
@Internal
public final class PushDiging extends PushingNode {
  public static final String NAME = "push-diging";

  private final double[] lastGradient = kept(gradient(steps, x, 0));

  /** u, then y, then the weight v. */
  private final double[] mass = kept(Arrays.copyOf(x, 2 * d + 1));

  public static Method of(Options options) {
    return tracking(NAME, PushDiging::new, false, options);
  }

  private PushDiging(Site site) {
    super(site, 0);
    System.arraycopy(lastGradient, 0, mass, d, d);
    mass[2 * d] = 1;
  }

  @Override
  public int scalars() {
    return 1;
  }

  @Override
  double[] offer(int round) {
    double a = steps.length(round);
    double[] message = mass.clone();
    for (int k = 0; k < d; k++) {
      message[k] -= a * mass[d + k];
    }
    return message;
  }

  @Override
  void advance(int round, double[] mixed) {
    System.arraycopy(mixed, 0, mass, 0, mass.length);
    for (int k = 0; k < d; k++) {
      x[k] = mass[k] / mass[2 * d];
    }
    double[] g = gradient(steps, x, round + 1);
    for (int k = 0; k < d; k++) {
      mass[d + k] += g[k] - lastGradient[k];
      lastGradient[k] = g[k];
    }
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
