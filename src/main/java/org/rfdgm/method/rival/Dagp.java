package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Double averaging and gradient projection, of Shahriari-Mehr and Panahi, with a proximal step in
 * place of the projection. A round costs a node one gradient, one proximal step and, per receiver,
 * one message of two vectors.
 */
@Internal
public final class Dagp extends GradientNode {
  public static final String NAME = "dagp";

  private static final String RHO = "rho";
  private static final String ALPHA = "alpha";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.5;

  private final double a;
  private final double rho;
  private final double alpha;
  private final double mostIn;
  private final double mostOut;

  /** Follows the node's subgradient at the optimum. */
  private final double[] p = kept(new double[d]);

  /** Follows p, and its sum over the nodes stays 0. */
  private final double[] h = kept(new double[d]);

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double rho = options.positive(RHO, 0.05);
    double alpha = options.positive(ALPHA, 0.1);
    return Rival.onGradients(NAME, site -> new Dagp(site, site.parameters()))
        .bears(LinkCondition.ONE_WAY)
        .warnsIf(ProofConditions::fixedGraph)
        .planned((method, setting) -> plan(method, setting, step, rho, alpha));
  }

  private static Plan plan(Method method, Setting setting, double step, double rho, double alpha) {
    int n = setting.problem().size();
    int mostIn = Arrays.stream(setting.union().reversed().outDegrees(n)).reduce(1, Math::max);
    int mostOut = Arrays.stream(setting.union().outDegrees(n)).reduce(1, Math::max);
    DoubleFunction<Plan> plans =
        a ->
            new ListedPlan(a, rho, alpha, mostIn, mostOut)
                .showing(StepPlan.STEP, a)
                .showing(RHO, rho)
                .showing(ALPHA, alpha);
    return StepTrial.plan(method, setting, step, RELATIVE_STEP, plans);
  }

  private Dagp(Site site, double[] parameters) {
    super(site);
    a = parameters[0];
    rho = parameters[1];
    alpha = parameters[2];
    mostIn = parameters[3];
    mostOut = parameters[4];
  }

  /** x, then t = h − p. */
  @Override
  public double[] send(Neighbors neighbors, int j) {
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
        heard[k] += message[k] - x[k];
        heard[d + k] += message[d + k];
      }
    }
    advance(heard, neighbors.outDegree());
  }

  @Override
  public void receiveNothing(Neighbors neighbors) {
    receive(neighbors);
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      advance(new double[2 * d], 0);
    }
  }

  /** Takes the sum of the x_j − x, and then that of the t_j. */
  private void advance(double[] heard, int outDegree) {
    double[] g = gradient(x);
    double[] z = new double[d];
    for (int k = 0; k < d; k++) {
      z[k] = x[k] + heard[k] / (2 * mostIn) - a * (g[k] - p[k]);
    }
    prox(z, a);
    for (int k = 0; k < d; k++) {
      double t = h[k] - p[k];
      p[k] += rho * (g[k] - p[k] + (z[k] - x[k]) / a) + alpha * t;
      h[k] -= (outDegree * t - heard[d + k]) / (2 * mostOut);
    }
  }
}
