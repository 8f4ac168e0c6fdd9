package org.rfdgm.method.rfdgm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.support.Internal;

/**
 * The Fenchel dual gradient method of Wu and Lu, the paper's [17]: Algorithm 1 with γ = κ = 0. A
 * round costs a node one message per neighbor and one argmax.
 */
@Internal
public final class Fdgm implements Method {
  public static final String NAME = "fdgm";

  private final double step;
  private final Weights weights;

  public Fdgm(Options options) {
    step = StepPlan.given(options);
    weights = Weights.from(options);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Assumption> assumptions() {
    return Set.of(Assumption.STRONGLY_CONVEX);
  }

  @Override
  public Set<Assumption> proofAssumptions() {
    return Set.of(Assumption.COMMON_INTERIOR);
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return Rfdgm.startObstacle(setting);
  }

  /** RFDGM's plan without its supervisor: with no regularizer there is no floor to look for. */
  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.NODES_OFF);
  }

  @Override
  public Plan plan(Setting setting) {
    RfdgmPlan plain = new RfdgmPlan(setting, new double[] {0}, new double[] {0}, step, weights);
    return new Plan() {
      @Override
      public double[] parameters(int node) {
        return new double[] {plain.step()};
      }

      @Override
      public double weight(int i, int degreeI, int j, int degreeJ, double given) {
        return plain.weight(i, degreeI, j, degreeJ, given);
      }

      @Override
      public Optional<LinkRule> linkRule() {
        return plain.linkRule();
      }

      @Override
      public Map<String, Double> settings() {
        return Map.of(StepPlan.STEP, plain.step());
      }

      @Override
      public List<String> warnings() {
        return plain.warnings();
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    return new Rfdgm.Node(site, 0, 0, site.parameters()[0]);
  }
}
