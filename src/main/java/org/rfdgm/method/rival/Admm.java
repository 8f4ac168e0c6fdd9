package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.network.Adjacency;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Relaxed ADMM of Bastianello, Carli, Schenato and Todescato. A node keeps one vector for every
 * neighbor that it can ever have. A round costs it one message per current neighbor and one argmax.
 */
@Internal
public final class Admm implements NodeState {
  public static final String NAME = "admm";

  private static final String RELAXATION = "relaxation";
  private static final double DEFAULT_RELAXATION = 0.5;

  /** The default ρ, times the mean degree, over the curvature. */
  private static final double RELATIVE_STEP = 3;

  /** A node's parameters are ρ, α, and from here on its neighbors in ascending order. */
  private static final int FIRST_NEIGHBOR = 2;

  private final Site site;
  private final double rho;
  private final double alpha;
  private final KnownLinks known;
  private final double[][] z;
  private final double[] sum;
  private final double[] x;

  public static Method of(Options options) {
    double step = StepPlan.given(options);
    double relaxation = options.positive(RELAXATION, DEFAULT_RELAXATION);
    if (relaxation >= 1) {
      throw options.refuse(RELAXATION, "must be below 1, but is " + Text.number(relaxation));
    }
    return Rival.onArgmax(NAME, site -> new Admm(site, site.parameters()))
        .bears(LinkCondition.LOSS)
        .refusedIf(Admm::obstacle)
        .warnsIf(Admm::warnings)
        .planned((method, setting) -> plan(setting, step, relaxation));
  }

  private static Optional<String> obstacle(Setting setting) {
    Problem problem = setting.problem();
    return problem.size() == 1 && problem.nodes().get(0).theta() <= 0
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
    Problem problem = setting.problem();
    double degree = Math.max(1, 2.0 * setting.union().size() / problem.size());
    double rho = Double.isNaN(step) ? RELATIVE_STEP * StepScale.curvature(problem) / degree : step;
    Adjacency links = setting.union().adjacency(problem.size());
    return new ListedPlan(node -> KnownLinks.after(links.of(node), rho, relaxation))
        .showing(RELAXATION, relaxation)
        .showing(StepPlan.STEP, rho);
  }

  private Admm(Site site, double[] parameters) {
    this.site = site;
    rho = parameters[0];
    alpha = parameters[1];
    known = KnownLinks.read(parameters, FIRST_NEIGHBOR);
    z = new double[known.size()][];
    Arrays.setAll(z, j -> Dense.scaled(rho, site.start()));
    sum = new double[site.dimension()];
    x = new double[site.dimension()];
    sumEdges();
    site.argmax(sum, rho * z.length, x);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] send(Neighbors neighbors, int j) {
    double[] edge = edgeTo(neighbors.index(j));
    double[] y = new double[x.length];
    for (int k = 0; k < y.length; k++) {
      y[k] = 2 * rho * x[k] - edge[k];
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
    sumEdges();
    site.argmax(sum, rho * z.length, x);
  }

  private void sumEdges() {
    Arrays.fill(sum, 0);
    for (double[] edge : z) {
      Vectors.add(1, edge, sum);
    }
  }

  private double[] edgeTo(int neighbor) {
    return z[known.position(neighbor, NAME)];
  }

  /** The optimality condition of the argmax. */
  @Override
  public boolean subgradient(double[] into) {
    for (int k = 0; k < x.length; k++) {
      into[k] = sum[k] - rho * z.length * x[k];
    }
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(x);
    Arrays.stream(z).forEach(out::writeDoubles);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(x);
    Arrays.stream(z).forEach(in::readDoubles);
    sumEdges();
  }
}
