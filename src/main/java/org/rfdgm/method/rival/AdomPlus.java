package org.rfdgm.method.rival;

import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * ADOM+ of Kovalev, Gasanov, Gasnikov and Richtárik. It has no free step. An iteration costs a node
 * one gradient, and a {@link Gossip} of two vectors.
 *
 * <p>A node's p and pf are the paper's x and x_f, measured from the common starting point.
 *
 * <pre>
 * t₂ = √(μ/L);   t₁ = 1/(1/t₂ + 1/2);   s₂ = t₂/(16χ);   s₁ = 1/(1/s₂ + 1/2)
 * ν = μ/2;   η = 1/(L t₂);   ϑ = ν/(4s₂);   γ = ν/(14 s₂ χ²);   c = 1 + ην
 *
 * x_g = t₁ x + (1 − t₁) x_f;   y_g = s₁ y + (1 − s₁) y_f;   z_g = s₁ z + (1 − s₁) z_f
 * h = g(x_g) − ν x_g;   s = y_g + z_g;   e = (γ/ν) s + m;   p = (x + ην x_g − ηh)/c
 * y⁺ = (y + ϑ (h/(2L) − s/ν − p))/(1 + ϑ/(2L) + ϑη/c);   x⁺ = p + (η/c) y⁺
 * x_f ← x_g + t₂ (x⁺ − x);   y_f ← y_g + s₂ (y⁺ − y);   z_f ← z_g − Gs/2
 * z ← z + (γ/(17L)) (z_g − z) − Ge;   m ← e − Ge;   x ← x⁺;   y ← y⁺
 * </pre>
 */
@Internal
public final class AdomPlus extends AveragingNode {
  public static final String NAME = "adom-plus";

  private final double smoothness;
  private final double nu;
  private final double tau1;
  private final double tau2;
  private final double sigma1;
  private final double sigma2;
  private final double gamma;
  private final double[] origin = site.commonStart();
  private final double[] p = kept(from(origin));
  private final double[] pf = kept(p.clone());
  private final double[] y = kept(new double[d]);
  private final double[] yf = kept(new double[d]);
  private final double[] z = kept(new double[d]);
  private final double[] zf = kept(new double[d]);
  private final double[] m = kept(new double[d]);

  public static Method of(Options options) {
    Gossip given = Gossip.given(options);
    return Rival.onGradients(NAME, site -> new AdomPlus(site, site.parameters()))
        .averages(options)
        .needs(Assumption.STRONGLY_CONVEX, Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .warnsIf(Gossip::warnings)
        .planned((method, setting) -> plan(method, setting, given));
  }

  private static Plan plan(Rival method, Setting setting, Gossip given) {
    return given
        .completed(method, setting)
        .plan(StepScale.convexity(setting.problem()), StepScale.smoothness(setting.problem()));
  }

  private AdomPlus(Site site, double[] parameters) {
    super(site, (int) parameters[0]);
    double chi = parameters[1];
    double mu = parameters[2];
    smoothness = parameters[3];
    nu = mu / 2;
    tau2 = Math.sqrt(mu / smoothness);
    tau1 = 1 / (1 / tau2 + 0.5);
    sigma2 = tau2 / (16 * chi);
    sigma1 = 1 / (1 / sigma2 + 0.5);
    gamma = nu / (14 * sigma2 * chi * chi);
  }

  @Override
  double[] offer(int iteration) {
    double[] message = new double[2 * d];
    for (int k = 0; k < d; k++) {
      message[k] = sigma1 * (y[k] + z[k]) + (1 - sigma1) * (yf[k] + zf[k]);
      message[d + k] = gamma / nu * message[k] + m[k];
    }
    return message;
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double eta = 1 / (smoothness * tau2);
    double theta = nu / (4 * sigma2);
    double beta = 1 / (2 * smoothness);
    double c = 1 + eta * nu;
    for (int k = 0; k < d; k++) {
      x[k] = origin[k] + (tau1 * p[k] + (1 - tau1) * pf[k]);
    }
    double[] g = gradient(x);
    for (int k = 0; k < d; k++) {
      double pg = tau1 * p[k] + (1 - tau1) * pf[k];
      double yg = sigma1 * y[k] + (1 - sigma1) * yf[k];
      double zg = sigma1 * z[k] + (1 - sigma1) * zf[k];
      double h = g[k] - nu * pg;
      // The paper defines the next p and y by each other; this solves that pair.
      double free = (p[k] + eta * nu * pg - eta * h) / c;
      double nextY =
          (y[k] + theta * (beta * h - offered[k] / nu - free)) / (1 + theta * (beta + eta / c));
      double nextP = free + eta / c * nextY;
      pf[k] = pg + tau2 * (nextP - p[k]);
      yf[k] = yg + sigma2 * (nextY - y[k]);
      zf[k] = zg - (offered[k] - averaged[k]) / 2;
      z[k] += gamma / (17 * smoothness) * (zg - z[k]) - (offered[d + k] - averaged[d + k]);
      m[k] = averaged[d + k];
      p[k] = nextP;
      y[k] = nextY;
      x[k] = origin[k] + nextP;
    }
  }

  @Override
  public boolean isGradient(int vector) {
    return true;
  }
}
