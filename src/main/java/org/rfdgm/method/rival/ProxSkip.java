package org.rfdgm.method.rival;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * Decentralized ProxSkip of Mishchenko, Malinovsky, Stich and Richtárik. All nodes toss one coin in
 * each round, and exchange only if it comes up, which it does with probability p:
 *
 * <pre>
 *   y = x − a (g(x) − h);   x ← (y + Wy)/2 if they exchange, else y;   h ← h + (p/a)(x − y).
 * </pre>
 *
 * <p>A round costs a node one gradient and, with probability p, one message per neighbor.
 *
 * <pre>
 * y = x − a (g(x) − h);   x ← (y + Wy)/2 if they send, else y;   h ← h + (p/a)(x − y)
 * </pre>
 */
@Internal
public final class ProxSkip extends GradientNode {
  public static final String NAME = "proxskip";

  private static final String PROBABILITY = "probability";
  private static final double DEFAULT_PROBABILITY = 0.2;

  /** The default step times L. */
  private static final double RELATIVE_STEP = 1;

  private final StochasticSteps steps = using(StochasticSteps.at(site));
  private final double p = StochasticSteps.ownParameters(site)[0];

  /** Follows the node's gradient at the optimum, and its sum over the nodes stays 0. */
  private final double[] h = kept(new double[d]);

  /** Null between rounds. */
  private double @Nullable [] y;

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    double p = options.positive(PROBABILITY, DEFAULT_PROBABILITY);
    if (p > 1) {
      throw options.refuse(PROBABILITY, "must be at most 1, but is " + Text.number(p));
    }
    return Rival.onGradients(NAME, ProxSkip::new)
        .averages(options)
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .provedFor(Assumption.STRONGLY_CONVEX)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .warnsIf(ProofConditions::fixedGraph)
        .planned(
            (method, setting) ->
                given
                    .completedIfSampled(setting, RELATIVE_STEP)
                    .briefPlan(p)
                    .showing(PROBABILITY, p));
  }

  private ProxSkip(Site site) {
    super(site);
  }

  @Override
  public double @Nullable [] send(Neighbors neighbors, int k) {
    int round = neighbors.round();
    return Seeds.uniform(site.seed(), NAME, 0, round) < p ? descended(round) : null;
  }

  @Override
  public void receive(Neighbors neighbors) {
    double[] own = descended(neighbors.round());
    double[] mixed = Averaging.of(own, neighbors);
    double rate = p / steps.length(neighbors.round());
    for (int k = 0; k < d; k++) {
      x[k] = (own[k] + mixed[k]) / 2;
      h[k] += rate * (x[k] - own[k]);
    }
    y = null;
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      System.arraycopy(descended(round), 0, x, 0, d);
      y = null;
    }
  }

  private double[] descended(int round) {
    if (y == null) {
      y = gradient(steps, x, round);
      double a = steps.length(round);
      for (int k = 0; k < d; k++) {
        y[k] = x[k] - a * (y[k] - h[k]);
      }
    }
    return y;
  }
}
