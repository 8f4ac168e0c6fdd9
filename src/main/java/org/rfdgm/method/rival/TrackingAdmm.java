package org.rfdgm.method.rival;

import java.util.Optional;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.support.Internal;

/**
 * Tracking-ADMM of Falsone, Notarnicola, Notarstefano and Prandini, for coupled problems. A node's
 * excess c_i is its use of the rows less its share of their limits, with a slack where a row is no
 * equation, and t tracks the mean excess. The paper's multiplier is minus the price. A round costs
 * a node one argmax and, per neighbor, one message of two vectors of prices' length.
 *
 * <p>A node's x holds the prices.
 *
 * <pre>
 * e = Vt − c(x);   l = Vλ
 * x ← the minimizer over X of f(x) + (c/2)‖c(x) + e + l/c‖²
 * t ← e + c(x);   λ ← l + c t
 * </pre>
 *
 * <p>Here V = (I + W)/2 and c is the penalty. The node starts with x = P(0) and t = c(x).
 */
@Internal
public final class TrackingAdmm extends AveragingNode {
  public static final String NAME = "tracking-admm";

  /** The default penalty c times the curvature in the prices, over the rate of mixing. */
  private static final double RELATIVE_STEP = 0.25;

  private final double c = site.parameters()[0];
  private final double[] excess = kept(firstExcess());
  private final double[] t = kept(excess.clone());

  public static Method of(Options options) {
    return Rival.onArgmax(NAME, TrackingAdmm::new)
        .averages(options)
        .refusedIf(TrackingAdmm::obstacle)
        .warnsIf(ProofConditions::fixedGraph)
        .planned(StepRule.oneStep(options, TrackingAdmm::defaultStep));
  }

  private static Optional<String> obstacle(Setting setting) {
    return Formulation.of(setting.problem()).onPrices()
        ? Optional.empty()
        : Optional.of("needs a coupled problem, but here all nodes share their variables");
  }

  private static double defaultStep(Rival method, Setting setting) {
    return RELATIVE_STEP
        * AveragingSpectrum.mixing(method, setting)
        / StepScale.curvature(setting.problem());
  }

  private TrackingAdmm(Site site) {
    super(site, 1);
  }

  /** At the point of the node's own set that is nearest to 0. */
  private double[] firstExcess() {
    PriceTerm term = (PriceTerm) site.problem().unframed().objective().get(0);
    LocalProblem own = term.node().own();
    double[] allocation = new double[term.node().dimension()];
    if (own != null) {
      new Site(site.index(), own).project(allocation, allocation);
    }
    double[] first = new double[d];
    for (int r = 0; r < d; r++) {
      double use = term.node().use(r, allocation);
      first[r] = use - Dense.clamp(use, term.lowerShare(r), term.upperShare(r));
    }
    return site.problem().frame().row(first);
  }

  @Override
  double[] offer(int iteration) {
    double[] message = new double[2 * d];
    System.arraycopy(t, 0, message, 0, d);
    System.arraycopy(x, 0, message, d, d);
    return message;
  }

  /** The proof needs positive semidefinite weights, so it averages by (I + W)/2. */
  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    double[] w = new double[d];
    for (int r = 0; r < d; r++) {
      t[r] = (offered[r] + averaged[r]) / 2 - excess[r];
      w[r] = (offered[d + r] + averaged[d + r]) / (2 * c) - t[r];
    }
    site.argmax(w, 1 / c, x);
    for (int r = 0; r < d; r++) {
      excess[r] = w[r] - x[r] / c;
      t[r] += excess[r];
    }
    proved = true;
  }

  /** The optimality condition of the argmax. */
  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(excess, 0, into, 0, d);
    return proved;
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 0;
  }
}
