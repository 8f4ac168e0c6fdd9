package org.rfdgm.method.centered;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * A node's dual mass w and center z, and what follows from them under a weight ρ:
 *
 * <pre>
 *   y = argmax over X of w'y − f(y) − (ρ/2)‖y − z‖²,   g = w − ρ(y − z).
 * </pre>
 *
 * <p>g is a subgradient at y. A method changes w and z in place, and then calls {@link #solve}. All
 * of this holds in the coordinates of a frame, where the point x is called y.
 */
@Internal
public final class CenteredPoint {
  public final double[] w;
  public final double[] z;
  public final double[] y;
  public final double[] g;

  private final Site site;
  private final Frame frame;

  /** Found when it is asked for, which is only at readings. */
  private double @Nullable [] x;

  /** Starts with no mass, and the center at the site's start. */
  public CenteredPoint(Site site, Frame frame) {
    site.useFrame(frame);
    this.site = site;
    this.frame = frame;
    z = site.startInFrame();
    w = new double[z.length];
    y = new double[z.length];
    g = new double[z.length];
  }

  public void solve(double rho) {
    for (int k = 0; k < w.length; k++) {
      g[k] = w[k] + rho * z[k];
    }
    site.argmax(g, rho, y);
    findSubgradient(rho);
    x = null;
  }

  /** Takes up a saved state, once w, z and y hold it. */
  public void restore(double[] x, double rho) {
    this.x = x;
    findSubgradient(rho);
  }

  private void findSubgradient(double rho) {
    for (int k = 0; k < w.length; k++) {
      g[k] = w[k] - rho * (y[k] - z[k]);
    }
  }

  public double[] x() {
    if (x == null) {
      x = site.point(y);
    }
    return x;
  }

  /** Writes the subgradient at x. */
  public void subgradient(double[] into) {
    System.arraycopy(g, 0, into, 0, g.length);
    frame.metric().unwhitenGradient(into);
  }
}
