package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;

/**
 * A published method: its name, what it assumes of the problem and the links, its step rule and its
 * node. Each method's file holds the node, and builds this record in {@code of(Options)}.
 *
 * @param obstacles further reasons to refuse a setting, of which the first is given
 * @param doubts further reasons for a warning
 */
record Rival(
    String name,
    Set<Assumption> assumptions,
    Set<Assumption> proofAssumptions,
    Set<LinkCondition> bears,
    boolean takesCoupledProblems,
    boolean takesPartitionedProblems,
    List<Function<Setting, Optional<String>>> obstacles,
    List<Function<Setting, List<String>>> doubts,
    StepRule steps,
    MixingWeights weights,
    Function<Site, NodeState> node)
    implements Method {

  /** Begins a method whose nodes evaluate gradients or subgradients. */
  static Builder onGradients(String name, Function<Site, NodeState> node) {
    return new Builder(name, false, node);
  }

  /** Begins a method whose nodes need no more of their problem than {@link Site#argmax}. */
  static Builder onArgmax(String name, Function<Site, NodeState> node) {
    return new Builder(name, true, node);
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return obstacles.stream().flatMap(test -> test.apply(setting).stream()).findFirst();
  }

  @Override
  public List<String> warnings(Setting setting) {
    return doubts.stream().flatMap(test -> test.apply(setting).stream()).toList();
  }

  @Override
  public Plan plan(Setting setting) {
    return weights.applyTo(steps.plan(this, setting));
  }

  @Override
  public NodeState start(Site site) {
    return node.apply(site);
  }

  /** Whatever is not stated is empty. */
  static final class Builder {
    private final String name;
    private final boolean argmaxOnly;
    private final Function<Site, NodeState> node;
    private final List<Function<Setting, Optional<String>>> obstacles = new ArrayList<>();
    private final List<Function<Setting, List<String>>> doubts = new ArrayList<>();
    private Set<Assumption> assumptions = Set.of();
    private Set<Assumption> proofAssumptions = Set.of();
    private Set<LinkCondition> links = Set.of();
    private boolean partitioned;

    private MixingWeights weights = MixingWeights.USUAL;

    private Builder(String name, boolean argmaxOnly, Function<Site, NodeState> node) {
      this.name = name;
      this.argmaxOnly = argmaxOnly;
      this.node = node;
    }

    /** Declares that the node exchanges only what {@link Site#shared} lists. */
    Builder variableByVariable() {
      partitioned = true;
      return this;
    }

    Builder needs(Assumption... needed) {
      assumptions = Set.of(needed);
      return this;
    }

    Builder provedFor(Assumption... needed) {
      proofAssumptions = Set.of(needed);
      return this;
    }

    Builder bears(LinkCondition... conditions) {
      links = Set.of(conditions);
      return this;
    }

    /** Gives a method that averages with its neighbors the key {@code weights}. */
    Builder averages(Options options) {
      return mixes(MixingWeights.forAveraging(options), true);
    }

    /** See {@link MixingWeights#obstacle}. */
    Builder mixes(MixingWeights chosen, boolean pulls) {
      weights = chosen;
      return refusedIf(setting -> chosen.obstacle(setting, pulls));
    }

    Builder refusedIf(Function<Setting, Optional<String>> obstacle) {
      obstacles.add(obstacle);
      return this;
    }

    Builder warnsIf(Function<Setting, List<String>> doubt) {
      doubts.add(doubt);
      return this;
    }

    Rival planned(StepRule steps) {
      if (!argmaxOnly) {
        doubts.add(ProofConditions::lipschitzGradients);
      }
      return new Rival(
          name,
          assumptions,
          proofAssumptions,
          links,
          argmaxOnly,
          partitioned,
          List.copyOf(obstacles),
          List.copyOf(doubts),
          steps,
          weights,
          node);
    }
  }
}
