package org.rfdgm.method.rival;

import java.util.Arrays;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * ASY-SONATA of Tian, Sun and Scutari: {@link PushPull} whose pushed shares travel as running sums,
 * so that a lost share arrives with the next message. A node knows all links that it can ever have,
 * and treats one that is missing in a round as a lost message. It steps in the rounds in which it
 * sends. That costs it one gradient and, per receiver, one message of two vectors and a number.
 *
 * <pre>
 * v = x − a y;   x⁺ = the mean of v and the kept v_j
 * y ← (y + g(x⁺) − g(x) + what it has collected)/(1 + out-degree);   S ← S + y;   x ← x⁺
 * </pre>
 *
 * <p>It sends v, S and the round. The receiver keeps each sender's newest message, and collects
 * what S has gained since the one before. y starts at g(0), and the out-degree counts every link
 * that the node can ever have.
 */
@Internal
public final class AsySonata extends GradientNode {
  public static final String NAME = "asy-sonata";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.3;

  /**
   * A node's parameters are its steps, its out-degree, and from here on its senders in ascending
   * order.
   */
  private static final int FIRST_SENDER = 1;

  private final StochasticSteps steps = using(StochasticSteps.at(site));
  private final double outDegree;
  private final KnownLinks senders;
  private final double[] lastGradient = kept(gradient(steps, x, 0));
  private final double[] y = kept(lastGradient.clone());

  /** The shares that have arrived since the node last stepped. */
  private final double[] collected = kept(new double[d]);

  /** The last message: v, the running sum S, and the round plus 1. */
  private final double[] own = kept(new double[2 * d + 1]);

  /** The newest message from each sender. */
  private final double[][] newest;

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    return Rival.onGradients(NAME, site -> new AsySonata(site, StochasticSteps.ownParameters(site)))
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .needs(Assumption.SMOOTH, Assumption.UNCONSTRAINED)
        .bears(
            LinkCondition.ONE_WAY,
            LinkCondition.LOSS,
            LinkCondition.DELAY,
            LinkCondition.ASYNCHRONY,
            LinkCondition.NODES_OFF)
        .refusedIf(Recurrence::obstacle)
        .planned((method, setting) -> plan(method, setting, given));
  }

  private static Plan plan(Rival method, Setting setting, StochasticSteps given) {
    int n = setting.problem().size();
    int[] outDegrees = setting.union().outDegrees(n);
    Adjacency senders = setting.union().reversed().adjacency(n);
    return given.afterTrial(
        method,
        setting,
        RELATIVE_STEP,
        steps -> steps.briefPlan(i -> KnownLinks.after(senders.of(i), outDegrees[i])));
  }

  private AsySonata(Site site, double[] parameters) {
    super(site);
    outDegree = parameters[0];
    senders = KnownLinks.read(parameters, FIRST_SENDER);
    newest = new double[senders.size()][];
    Arrays.setAll(newest, j -> kept(Arrays.copyOf(x, own.length)));
  }

  @Override
  public int scalars() {
    return 1;
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    if (k == 0) {
      advance(neighbors.round());
    }
    return own.clone();
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      double[] seen = newest[senders.position(neighbors.index(j), NAME)];
      double[] message = neighbors.heard(j);
      if (message[2 * d] > seen[2 * d]) {
        for (int k = 0; k < d; k++) {
          collected[k] += message[d + k] - seen[d + k];
        }
        System.arraycopy(message, 0, seen, 0, seen.length);
      }
    }
  }

  /** A lone node never sends, so it steps in every round. */
  @Override
  public void idle(int from, int to) {
    for (int round = from; outDegree == 0 && round < to; round++) {
      Cancellation.check();
      advance(round);
    }
  }

  private void advance(int round) {
    double a = steps.length(round);
    for (int k = 0; k < d; k++) {
      own[k] = x[k] - a * y[k];
      double sum = own[k];
      for (double[] message : newest) {
        sum += message[k];
      }
      x[k] = sum / (1 + newest.length);
    }
    double[] g = gradient(steps, x, round + 1);
    for (int k = 0; k < d; k++) {
      y[k] = (y[k] + g[k] - lastGradient[k] + collected[k]) / (1 + outDegree);
      own[d + k] += y[k];
      lastGradient[k] = g[k];
      collected[k] = 0;
    }
    own[2 * d] = round + 1.0;
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
