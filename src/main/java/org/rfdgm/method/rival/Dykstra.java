package org.rfdgm.method.rival;

import java.util.Optional;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Pang's distributed Dykstra algorithm, the paper's [16], with each f split as h + (m/2)‖x‖², m =
 * θ. It has no step. An edge step must find both ends at rest, so a round uses a random matching of
 * its edges: it costs a matched node one message and one argmax.
 *
 * <p>An unmatched node rests, since a second node step in a row changes nothing.
 *
 * <pre>
 * edge step {i, j}:  x_i, x_j ← (θ_i x_i + θ_j x_j) / (θ_i + θ_j)
 * node step:         u = θx + z;   x ← argmax(u, 0);   z ← u − θx
 * </pre>
 *
 * <p>A node begins with a node step. Edges outside the matching carry no message.
 */
@Internal
public final class Dykstra implements NodeState {
  public static final String NAME = "dykstra";

  private final Site site;

  /** m·x + z, for Dykstra's correction z. Its sum over the nodes stays 0. */
  private final double[] pull;

  private final double[] x;

  public static Method of(Options options) {
    return Rival.onArgmax(NAME, Dykstra::new)
        .needs(Assumption.STRONGLY_CONVEX)
        .bears(Method.LinkCondition.NODES_OFF)
        .refusedIf(Rfdgm::startObstacle)
        .planned((method, setting) -> plan(setting));
  }

  private static Plan plan(Setting setting) {
    double[] m = setting.problem().nodes().stream().mapToDouble(LocalProblem::theta).toArray();
    return new Pairs(m, setting.seed());
  }

  /** Takes each node's convexity parameter. */
  record Pairs(double[] m, long seed) implements LinkRule {
    Pairs(Decoder in) {
      this(in.readDoubles(), in.readLong());
    }

    /** Moving x_i to the pair's mean, weighted by m, adds this times x_j − x_i to m_i·x_i. */
    @Override
    public double weight(int i, int degreeI, int j, int degreeJ, double given) {
      return 1 / (1 / m[i] + 1 / m[j]);
    }

    @Override
    public Schedule uses(Schedule available) {
      return new Matchings(available, seed);
    }

    @Override
    public Optional<LinkRule> linkRule() {
      return Optional.of(this);
    }

    @Override
    public void write(Encoder out) {
      out.writeDoubles(m);
      out.writeLong(seed);
    }
  }

  private record Matchings(Schedule available, long seed) implements Schedule {
    @Override
    public int nodes() {
      return available.nodes();
    }

    @Override
    public Edges edges(int round) {
      return available.edges(round).matching(seed, round);
    }

    @Override
    public Edges union() {
      return available.union();
    }
  }

  private Dykstra(Site site) {
    this.site = site;
    pull = new double[site.dimension()];
    x = new double[site.dimension()];
    site.argmax(pull, 0, x);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    return x.clone();
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) { // one, unless messages are late
      double weight = neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < x.length; k++) {
        pull[k] += weight * (theirs[k] - x[k]); // edge step: x moves to the mean, and z stays
      }
    }
    site.argmax(pull, 0, x); // node step: x moves, and m·x + z stays
  }

  /** The optimality condition of the node step. */
  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(pull, 0, into, 0, into.length);
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(pull);
    out.writeDoubles(x);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(pull);
    in.readDoubles(x);
  }
}
