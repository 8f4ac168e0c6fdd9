package org.rfdgm.method.rival;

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
import org.rfdgm.network.Compression;
import org.rfdgm.support.Internal;

/**
 * CHOCO-SGD of Koloskova, Stich and Jaggi: a gradient step, and then a damped averaging of copies
 * that follow the nodes through a contractive compression. A round costs a node one gradient and
 * one compressed message per neighbor.
 */
@Internal
public final class Choco implements GradientMethod {
  public static final String NAME = "choco";

  static final String CONSENSUS_STEP = "consensus-step";

  /** The default first step times L. */
  private static final double RELATIVE_STEP = 0.1;

  private final StochasticSteps given;
  private final double consensusStep;

  public Choco(Options options) {
    given = StochasticSteps.given(options);
    consensusStep = options.positive(CONSENSUS_STEP, Double.NaN);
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
    return CompressingNode.obstacle(setting).or(() -> given.obstacle(setting.problem()));
  }

  @Override
  public List<String> warnings(Setting setting) {
    return ProofConditions.fixedGraph(setting);
  }

  @Override
  public Plan plan(Setting setting) {
    Compression compression = setting.schedule().transmission().compression();
    int d = setting.problem().dimension();
    double gamma = Double.isNaN(consensusStep) ? compression.delta(d) : consensusStep;
    return given
        .completed(setting, RELATIVE_STEP, true)
        .plan(compression.contractiveScale(d), gamma)
        .showing(CONSENSUS_STEP, gamma);
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site, site.parameters());
  }

  private static final class Node extends CompressingNode {
    private final StochasticSteps steps;
    private final double gamma;

    Node(Site site, double[] parameters) {
      super(site, parameters[StochasticSteps.PARAMETERS], 1);
      steps = StochasticSteps.read(parameters);
      gamma = parameters[StochasticSteps.PARAMETERS + 1];
    }

    @Override
    double[] offer(int round) {
      double[] moved = x.clone();
      Vectors.add(-steps.length(round), steps.gradient(site, x, round), moved);
      return moved;
    }

    @Override
    void advance(double[] offered, double[] pull) {
      for (int k = 0; k < d; k++) {
        x[k] = offered[k] + gamma * pull[k];
      }
    }
  }
}
