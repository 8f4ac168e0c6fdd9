package org.rfdgm.method.rival;

import java.util.function.Function;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.util.Cancellation;

/**
 * A node on a directed network, which in each round offers a vector, mixes it and takes a step. The
 * vector's first entries are pulled: the node takes the plain mean of its own and those that it
 * hears. The others are pushed: it splits them evenly among itself and the nodes that it sends to,
 * and adds up the shares that it gets. Given weights take the place of the equal parts. Without
 * neighbors it still steps.
 */
abstract class PushingNode extends GradientNode {
  private static final double[] NONE = {};

  /** The default step times L of a {@link #tracking} method, on a network that bears it. */
  private static final double TRACKING_STEP = 0.1;

  final StochasticSteps steps = using(StochasticSteps.at(site));

  private final int pulled;
  private final boolean weighted;

  // This round's offer, and the same with the node's own share. Both are empty between rounds.
  private double[] offered = NONE;
  private double[] own = NONE;

  PushingNode(Site site, int pulledEntries) {
    super(site);
    pulled = pulledEntries;
    weighted = StochasticSteps.ownParameters(site).length > 0;
  }

  /** Returns a new array that is to be mixed. */
  abstract double[] offer(int round);

  abstract void advance(int round, double[] mixed);

  @Override
  public final double[] send(Neighbors neighbors, int k) {
    if (k == 0) {
      offered = offer(neighbors.round());
      double kept = 1;
      for (int j = 0; weighted && j < neighbors.size(); j++) {
        kept -= neighbors.weight(j);
      }
      own = weighted ? share(kept, 1) : share(1, 1 + neighbors.outDegree());
    }
    return weighted ? share(neighbors.weight(k), 1) : own;
  }

  @Override
  public final void receive(Neighbors neighbors) {
    double[] start = own.length == 0 ? offer(neighbors.round()) : own;
    double[] mixed = start.clone();
    for (int j = 0; j < neighbors.size(); j++) {
      double[] heard = neighbors.heard(j);
      Vectors.add(1, heard, mixed, weighted ? pulled : 0, mixed.length);
      for (int k = 0; weighted && k < pulled; k++) {
        mixed[k] += neighbors.weight(j) * (heard[k] - start[k]);
      }
    }
    for (int k = 0; !weighted && k < pulled; k++) {
      mixed[k] /= 1 + neighbors.size();
    }
    offered = NONE;
    own = NONE;
    advance(neighbors.round(), mixed);
  }

  @Override
  public final void receiveNothing(Neighbors neighbors) {
    receive(neighbors);
  }

  @Override
  public final void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      advance(round, offer(round));
    }
  }

  private double[] share(double numerator, double denominator) {
    double[] share = offered.clone();
    for (int k = pulled; k < share.length; k++) {
      share[k] = numerator * share[k] / denominator;
    }
    return share;
  }

  /** Describes a method whose nodes track the gradient, with a constant step. */
  static Method tracking(
      String name, Function<Site, NodeState> node, boolean pulls, Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    MixingWeights weights = MixingWeights.forOneWay(options);
    return Rival.onGradients(name, node)
        .mixes(weights, pulls)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .bears(LinkCondition.ONE_WAY)
        .planned(
            (method, setting) ->
                given.afterTrial(
                    method, setting, TRACKING_STEP, steps -> steps.briefPlan(weights.flag())));
  }
}
