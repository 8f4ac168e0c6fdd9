package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.network.Compression;
import org.rfdgm.support.Internal;

/**
 * LEAD of Liu, Li, Wang, Tang and Yan: {@link Nids} through an unbiased compression. A round costs
 * a node one gradient and one compressed message per neighbor; so does the start, without a
 * message.
 */
@Internal
public final class Lead implements GradientMethod {
  public static final String NAME = "lead";

  private static final String COPY_STEP = "copy-step";

  /** The default consensus step is 1/(1 + this · ω). With 2, rand-k diverged on a ring. */
  private static final double DAMPING = 6;

  private final double step;
  private final double consensusStep;
  private final double copyStep;

  public Lead(Options options) {
    step = StepPlan.given(options);
    consensusStep = options.positive(Choco.CONSENSUS_STEP, Double.NaN);
    copyStep = options.positive(COPY_STEP, Double.NaN);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Assumption> assumptions() {
    return Set.of(Assumption.SMOOTH, Assumption.UNCONSTRAINED);
  }

  @Override
  public Set<Assumption> proofAssumptions() {
    return Set.of(Assumption.STRONGLY_CONVEX);
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.COMPRESSION);
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return CompressingNode.obstacle(setting);
  }

  @Override
  public List<String> warnings(Setting setting) {
    List<String> warnings = new ArrayList<>(ProofConditions.fixedGraph(setting));
    Compression compression = setting.schedule().transmission().compression();
    if (Double.isNaN(compression.unbiasedScale(setting.problem().dimension()))) {
      warnings.add(
          "is proved only for unbiased compression, but " + compression.kind() + " is biased");
    }
    return warnings;
  }

  @Override
  public Plan plan(Setting setting) {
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

  @Override
  public NodeState start(Site site) {
    return new Node(site, site.parameters());
  }

  private static final class Node extends CompressingNode {
    private final double a;
    private final double gamma;

    /** Its sum over the nodes stays 0. */
    private final double[] u = kept(new double[d]);

    Node(Site site, double[] parameters) {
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
}
