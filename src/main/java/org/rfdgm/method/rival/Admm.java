package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/**
 * Relaxed ADMM of Bastianello, Carli, Schenato and Todescato. A node keeps one vector for every
 * neighbor that it can ever have. A round costs it one message per current neighbor and one argmax.
 *
 * <p>On a partitioned problem a link's vector holds the shared variables only. A variable that a
 * node holds alone has no penalty, so it is drawn weakly to its last value.
 *
 * <pre>
 * x_i = argmax(Σ_j z_ij, ρ d_i)            over all d_i neighbors
 * z_ij ← (1 − α) z_ij + α (2ρ x_j − z_ji)  for this round's; j sends the bracket
 * </pre>
 *
 * <p>Each z_ij begins at ρ times the starting point.
 */
@Internal
public final class Admm implements NodeState {
  public static final String NAME = "admm";

  private static final String RELAXATION = "relaxation";
  private static final double DEFAULT_RELAXATION = 0.5;

  /** The default ρ, times the mean degree, over the curvature. */
  private static final double RELATIVE_STEP = 3;

  /** The weight of a variable that a node holds alone, over ρ. */
  static final double OWN_WEIGHT = 0.003;

  /** A node's parameters are ρ, α, and from here on its neighbors in ascending order. */
  private static final int FIRST_NEIGHBOR = 2;

  private final Site site;
  private final double rho;
  private final double alpha;
  private final KnownLinks known;
  private final double[][] z;
  private final double[] sum;
  private final double[] x;
  private final double[] weights;

  /** The variables that the node holds alone, and their values before the last argmax. */
  private final int[] own;

  private final double[] centers;

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double relaxation = options.positive(RELAXATION, DEFAULT_RELAXATION);
    if (relaxation >= 1) {
      throw options.refuse(RELAXATION, "must be below 1, but is " + Text.number(relaxation));
    }
    return Rival.onArgmax(NAME, site -> new Admm(site, site.parameters()))
        .variableByVariable()
        .bears(LinkCondition.LOSS, LinkCondition.ASYNCHRONY, LinkCondition.NODES_OFF)
        .refusedIf(Admm::obstacle)
        .warnsIf(Admm::warnings)
        .planned((method, setting) -> plan(setting, step, relaxation));
  }

  private static Optional<String> obstacle(Setting setting) {
    Problem problem = setting.problem();
    return problem.size() == 1 && !problem.partitioned() && problem.nodes().get(0).theta() <= 0
        ? Optional.of(
            "needs a second node or a strongly convex objective, since its penalty lies on the links")
        : Recurrence.obstacle(setting);
  }

  private static List<String> warnings(Setting setting) {
    return setting.schedule().transmission().loss() > 0
        ? List.of("converges under message loss only with probability 1, and more slowly")
        : List.of();
  }

  private static Plan plan(Setting setting, double step, double relaxation) {
    double rho = Double.isNaN(step) ? defaultStep(setting) : step;
    Adjacency links = setting.union().adjacency(setting.problem().size());
    return new ListedPlan(node -> KnownLinks.after(links.of(node), rho, relaxation))
        .showing(RELAXATION, relaxation)
        .showing(StepPlan.STEP, rho);
  }

  static double defaultStep(Setting setting) {
    Problem problem = setting.problem();
    Edges union = setting.union();
    if (!problem.partitioned()) {
      return RELATIVE_STEP
          * StepScale.curvature(problem)
          / Math.max(1, 2.0 * union.size() / problem.size());
    }
    // A variable's curvature is spread over the links that carry it.
    Sharing sharing = Sharing.of(problem);
    long carried =
        IntStream.range(0, union.size())
            .mapToLong(e -> sharing.common(union.from(e), union.to(e)).length)
            .sum();
    return setting.geometry().curvature()
        * Math.max(1, sharing.sharedVariables())
        / Math.max(1, carried);
  }

  private Admm(Site site, double[] parameters) {
    this.site = site;
    rho = parameters[0];
    alpha = parameters[1];
    known = KnownLinks.read(parameters, FIRST_NEIGHBOR);
    z = new double[known.size()][];
    x = site.start();
    Arrays.setAll(z, j -> Dense.scaled(rho, site.entriesFor(known.nodes()[j], x)));
    sum = new double[x.length];
    weights = new double[x.length];
    Arrays.stream(known.nodes())
        .flatMap(j -> Arrays.stream(site.shared(j)))
        .forEach(k -> weights[k]++);
    own = site.problem().holdsAll() ? new int[0] : known.unshared(site);
    Arrays.stream(own).forEach(k -> weights[k] = OWN_WEIGHT);
    Arrays.setAll(weights, k -> rho * weights[k]);
    centers = new double[own.length];
    solve();
  }

  private void solve() {
    Arrays.setAll(centers, e -> x[own[e]]);
    sumEdges();
    site.argmax(sum, weights, x);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] send(Neighbors neighbors, int j) {
    double[] edge = edgeTo(neighbors.index(j));
    double[] y = site.entriesFor(neighbors.index(j), x);
    for (int k = 0; k < y.length; k++) {
      y[k] = 2 * rho * y[k] - edge[k];
    }
    return y;
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      double[] edge = edgeTo(neighbors.index(j));
      double[] y = neighbors.heard(j);
      for (int k = 0; k < y.length; k++) {
        edge[k] += alpha * (y[k] - edge[k]);
      }
    }
    solve();
  }

  /** A node that shares nothing still has its own variables to settle. */
  @Override
  public void idle(int from, int to) {
    for (int round = from; own.length == x.length && round < to; round++) {
      Cancellation.check();
      solve();
    }
  }

  private void sumEdges() {
    Arrays.fill(sum, 0);
    for (int j = 0; j < z.length; j++) {
      int[] at = site.shared(known.nodes()[j]);
      for (int e = 0; e < at.length; e++) {
        sum[at[e]] += z[j][e];
      }
    }
    for (int e = 0; e < own.length; e++) {
      sum[own[e]] = weights[own[e]] * centers[e];
    }
  }

  private double[] edgeTo(int neighbor) {
    return z[known.position(neighbor, NAME)];
  }

  /** The optimality condition of the argmax. */
  @Override
  public boolean subgradient(double[] into) {
    for (int k = 0; k < x.length; k++) {
      into[k] = sum[k] - weights[k] * x[k];
    }
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(x);
    Arrays.stream(z).forEach(out::writeDoubles);
    Arrays.stream(centers).forEach(out::writeDouble);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(x);
    Arrays.stream(z).forEach(in::readDoubles);
    Arrays.setAll(centers, e -> in.readDouble());
    sumEdges();
  }

  @Override
  public boolean isGradient(int vector) {
    return true;
  }
}
