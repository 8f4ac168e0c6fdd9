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
import org.rfdgm.network.Compression;
import org.rfdgm.support.Internal;

/**
 * CHOCO-SGD of Koloskova, Stich and Jaggi: a gradient step, and then a damped averaging of copies
 * that follow the nodes through a contractive compression. A round costs a node one gradient and
 * one compressed message per neighbor.
 *
 * <p>By default a round updates the copies and then averages them. Its authors' code averages the
 * old copies and compresses the result, which is {@code order = mix-first}.
 *
 * <pre>
 * x ← x − a_k g(x);   q = Q(x − h);   h ← h + q;   x ← x + γ Σ_j W_ij (h_j − h)
 * </pre>
 *
 * <p>Q is scaled so that the mean of ‖Qv − v‖² is at most (1 − δ)‖v‖².
 */
@Internal
public final class Choco extends CompressingNode {
  public static final String NAME = "choco";

  static final String CONSENSUS_STEP = "consensus-step";

  /** The default first step times L. */
  private static final double RELATIVE_STEP = 0.1;

  private final StochasticSteps steps;
  private final double gamma;
  private final boolean mixesFirst;

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.given(options);
    double consensusStep = options.positive(CONSENSUS_STEP, Double.NaN);
    boolean mixesFirst =
        options
            .word("order", "compress-first", List.of("compress-first", "mix-first"))
            .equals("mix-first");
    return Rival.onGradients(NAME, site -> new Choco(site, site.parameters()))
        .averages(options)
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .provedFor(Assumption.STRONGLY_CONVEX)
        .bears(LinkCondition.COMPRESSION)
        .refusedIf(CompressingNode::obstacle)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .warnsIf(ProofConditions::fixedGraph)
        .planned((method, setting) -> plan(setting, given, consensusStep, mixesFirst));
  }

  private static Plan plan(
      Setting setting, StochasticSteps given, double consensusStep, boolean mixesFirst) {
    Compression compression = setting.schedule().transmission().compression();
    int d = setting.problem().dimension();
    double gamma = Double.isNaN(consensusStep) ? compression.delta(d) : consensusStep;
    double scale = compression.contractiveScale(d);
    return given
        .completed(setting, RELATIVE_STEP, true)
        .plan(mixesFirst ? new double[] {scale, gamma, 1} : new double[] {scale, gamma})
        .showing(CONSENSUS_STEP, gamma);
  }

  private Choco(Site site, double[] parameters) {
    super(site, parameters[StochasticSteps.PARAMETERS], 1);
    mixesFirst = parameters.length > StochasticSteps.PARAMETERS + 2;
    steps = using(StochasticSteps.read(parameters));
    gamma = parameters[StochasticSteps.PARAMETERS + 1];
  }

  @Override
  double[] offer(int round) {
    double[] moved = x.clone();
    Vectors.add(-steps.length(round), gradient(steps, x, round), moved);
    return moved;
  }

  @Override
  double pullBeforeSending() {
    return mixesFirst ? gamma : 0;
  }

  @Override
  void advance(double[] offered, double[] pull) {
    for (int k = 0; k < d; k++) {
      x[k] = mixesFirst ? offered[k] : offered[k] + gamma * pull[k];
    }
  }
}
