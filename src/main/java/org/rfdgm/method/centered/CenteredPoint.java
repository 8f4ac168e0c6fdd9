package org.rfdgm.method.centered;

import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * A node's dual mass w and center z, and what follows from them under a weight ρ:
 *
 * <pre>
 *   y = argmax over X of w'y − f(y) − (ρ/2)‖y − z‖²,   g = w − ρ(y − z).
 * </pre>
 *
 * <p>g is a subgradient at y. A method changes w and z in place, and then calls {@link #solve}.
 */
@Internal
public final class CenteredPoint {
  public final double[] w;
  public final double[] z;
  public final double[] y;
  public final double[] g;

  private final Site site;

  /** Starts with no mass, and the center at the site's start. */
  public CenteredPoint(Site site) {
    this.site = site;
    z = site.start();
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
  }

  /** Sets g from w, z and y, as after a restore. */
  public void findSubgradient(double rho) {
    for (int k = 0; k < w.length; k++) {
      g[k] = w[k] - rho * (y[k] - z[k]);
    }
  }
}
