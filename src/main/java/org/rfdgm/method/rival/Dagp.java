package org.rfdgm.method.rival;

import java.util.Arrays;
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
 * Double averaging and gradient projection, of Shahriari-Mehr and Panahi, with a proximal step in
 * place of the projection. A round costs a node one gradient, one proximal step and, per receiver,
 * one message of two vectors.
 *
 * <pre>
 * z = x − Σ_j (x − x_j)/(2 D_in) − a (g(x) − p);   x⁺ = prox(z, a);   t = h − p
 * p ← p + ρ (g(x) − p + (z − x⁺)/a) + αt
 * h ← h − (out-degree · t − Σ_j t_j)/(2 D_out);   x ← x⁺
 * </pre>
 *
 * <p>D_in and D_out are the network's largest in-degree and out-degree, and the sums run over the
 * messages heard.
 */
@Internal
public final class Dagp extends GradientNode {
  public static final String NAME = "dagp";

  private static final String RHO = "rho";
  private static final String ALPHA = "alpha";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.5;

  private final StochasticSteps steps = using(StochasticSteps.at(site));
  private final boolean weighted;
  private final double rho;
  private final double alpha;
  private final double inDivisor;
  private final double outDivisor;

  /** Follows the node's subgradient at the optimum. */
  private final double[] p = kept(new double[d]);

  /** Follows p, and its sum over the nodes stays 0. */
  private final double[] h = kept(new double[d]);

  /** The summed weights of the links on which the node has sent in this round. */
  private double sent;

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.givenForConstantStep(options);
    MixingWeights weights = MixingWeights.forOneWay(options);
    double rho = options.positive(RHO, 0.05);
    double alpha = options.positive(ALPHA, 0.1);
    return Rival.onGradients(NAME, site -> new Dagp(site, StochasticSteps.ownParameters(site)))
        .mixes(weights, true)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .bears(LinkCondition.ONE_WAY)
        .warnsIf(ProofConditions::fixedGraph)
        .planned((method, setting) -> plan(method, setting, given, rho, alpha));
  }

  private static Plan plan(
      Rival method, Setting setting, StochasticSteps given, double rho, double alpha) {
    int n = setting.problem().size();
    int mostIn = Arrays.stream(setting.union().reversed().outDegrees(n)).reduce(1, Math::max);
    int mostOut = Arrays.stream(setting.union().outDegrees(n)).reduce(1, Math::max);
    double[] own =
        method.weights().areGiven()
            ? new double[] {rho, alpha}
            : new double[] {rho, alpha, mostIn, mostOut};
    return given.afterTrial(
        method,
        setting,
        RELATIVE_STEP,
        steps -> steps.briefPlan(own).showing(RHO, rho).showing(ALPHA, alpha));
  }

  private Dagp(Site site, double[] parameters) {
    super(site);
    weighted = parameters.length == 2;
    rho = parameters[0];
    alpha = parameters[1];
    inDivisor = weighted ? 1 : 2 * parameters[2];
    outDivisor = weighted ? 1 : 2 * parameters[3];
  }

  /** x, then t = h − p. */
  @Override
  public double[] send(Neighbors neighbors, int j) {
    sent += weight(neighbors, j);
    double[] message = Arrays.copyOf(x, 2 * d);
    for (int k = 0; k < d; k++) {
      message[d + k] = h[k] - p[k];
    }
    return message;
  }

  @Override
  public void receive(Neighbors neighbors) {
    double[] heard = new double[2 * d];
    for (int j = 0; j < neighbors.size(); j++) {
      double[] message = neighbors.heard(j);
      for (int k = 0; k < d; k++) {
        heard[k] += weight(neighbors, j) * (message[k] - x[k]);
        heard[d + k] += weight(neighbors, j) * message[d + k];
      }
    }
    advance(heard, neighbors.round());
  }

  private double weight(Neighbors neighbors, int j) {
    return weighted ? neighbors.weight(j) : 1;
  }

  @Override
  public void receiveNothing(Neighbors neighbors) {
    receive(neighbors);
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      advance(new double[2 * d], round);
    }
  }

  /** Takes the sum of the x_j − x, and then that of the t_j. */
  private void advance(double[] heard, int round) {
    double a = steps.length(round);
    double[] g = gradient(steps, x, round);
    double[] z = new double[d];
    for (int k = 0; k < d; k++) {
      z[k] = x[k] + heard[k] / inDivisor - a * (g[k] - p[k]);
    }
    prox(z, a);
    for (int k = 0; k < d; k++) {
      double t = h[k] - p[k];
      p[k] += rho * (g[k] - p[k] + (z[k] - x[k]) / a) + alpha * t;
      h[k] -= (sent * t - heard[d + k]) / outDivisor;
    }
    sent = 0;
  }

  @Override
  public boolean isGradient(int vector) {
    return vector == 1;
  }
}
