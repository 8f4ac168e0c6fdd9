package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.network.Compression;
import org.rfdgm.support.Internal;

/**
 * LEAD of Liu, Li, Wang, Tang and Yan: {@link Nids} through an unbiased compression. A round costs
 * a node one gradient and one compressed message per neighbor; so does the start, without a
 * message.
 *
 * <pre>
 * t = x − a g(x);   q = Q(t − u − h);   p = h + q;   h ← h + αq
 * u ← u + (γ/2) Σ_j W_ij (p − p_j);   x ← t − u
 * </pre>
 *
 * <p>It starts at x = −a g(0). Q is scaled so that it is unbiased, with a variance of at most
 * ω‖v‖².
 */
@Internal
public final class Lead extends CompressingNode {
  public static final String NAME = "lead";

  private static final String COPY_STEP = "copy-step";

  /** The default consensus step is 1/(1 + this · ω). With 2, rand-k diverged on a ring. */
  private static final double DAMPING = 6;

  private final double a;
  private final double gamma;

  /** Its sum over the nodes stays 0. */
  private final double[] u = kept(new double[d]);

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double consensusStep = options.positive(Choco.CONSENSUS_STEP, Double.NaN);
    double copyStep = options.positive(COPY_STEP, Double.NaN);
    return Rival.onGradients(NAME, site -> new Lead(site, site.parameters()))
        .averages(options)
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .provedFor(Assumption.STRONGLY_CONVEX)
        .bears(LinkCondition.COMPRESSION)
        .refusedIf(CompressingNode::obstacle)
        .warnsIf(ProofConditions::fixedGraph)
        .warnsIf(Lead::biased)
        .planned((method, setting) -> plan(setting, step, consensusStep, copyStep));
  }

  private static List<String> biased(Setting setting) {
    Compression compression = setting.schedule().transmission().compression();
    return Double.isNaN(compression.unbiasedScale(setting.problem().dimension()))
        ? List.of(
            "is proved only for unbiased compression, but " + compression.kind() + " is biased")
        : List.of();
  }

  private static Plan plan(Setting setting, double step, double consensusStep, double copyStep) {
    Compression compression = setting.schedule().transmission().compression();
    int d = setting.problem().dimension();
    double scale = Double.isNaN(compression.unbiasedScale(d)) ? 1 : compression.unbiasedScale(d);
    double delta = compression.delta(d);
    double omega = 1 / delta - 1;
    double a = Double.isNaN(step) ? 1 / StepScale.largestCurvature(setting.problem()) : step;
    double alpha = Double.isNaN(copyStep) ? Math.min(0.5, delta) : copyStep;
    double gamma = Double.isNaN(consensusStep) ? 1 / (1 + DAMPING * omega) : consensusStep;
    return new ListedPlan(a, scale, alpha, gamma)
        .showing(StepPlan.STEP, a)
        .showing(COPY_STEP, alpha)
        .showing(Choco.CONSENSUS_STEP, gamma);
  }

  private Lead(Site site, double[] parameters) {
    super(site, parameters[1], parameters[2]);
    a = parameters[0];
    gamma = parameters[3];
    Vectors.add(-a, gradient(x), x);
  }

  @Override
  double[] offer(int round) {
    double[] v = gradient(x);
    for (int k = 0; k < d; k++) {
      v[k] = x[k] - a * v[k] - u[k];
    }
    return v;
  }

  @Override
  void advance(double[] offered, double[] pull) {
    for (int k = 0; k < d; k++) {
      u[k] -= gamma / 2 * pull[k];
      x[k] = offered[k] + gamma / 2 * pull[k];
    }
  }
}
