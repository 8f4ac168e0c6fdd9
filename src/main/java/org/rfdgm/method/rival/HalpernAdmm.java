package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.change.Timeline;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Halpern's iteration on the Peaceman–Rachford operator of ADMM, in epochs of growing length. Both
 * ends of a link keep the same center z, multiplier ±w and weight γ for each variable that they
 * share. An iteration costs a node one argmax, which is followed by {@link HalpernLink#advance}:
 *
 * <pre>x_i ← argmax over X_i of Σ_links [w'x − Σ_k γ_k (x_k − z_k)²/2] − f_i(x)</pre>
 *
 * <p>A node repeats its x of an iteration until it has that of every neighbor, so the iterates are
 * those of the fixed graph, whatever the links do.
 */
@Internal
public final class HalpernAdmm implements NodeState {
  public static final String NAME = "halpern-admm";

  /** An epoch ends once it is this long, plus a share of all iterations so far. */
  private static final int SHORTEST_EPOCH = 6;

  private static final double EPOCH_SHARE = 0.1;

  /** An unshared variable's weight halves in each epoch, down to this share of the first γ. */
  private static final double LEAST_OWN_WEIGHT = 1e-6;

  /** A node's parameters are the first γ, whether messages are punctual, and then its neighbors. */
  private static final int FIRST_NEIGHBOR = 2;

  private final Site site;
  private final double firstWeight;
  private final KnownLinks known;
  private final HalpernLink[] links;

  /** The variables that no neighbor holds. Each is drawn to a center, so the argmax is unique. */
  private final int[] own;

  private final double[] centers;
  private final double[] anchors;
  private double ownWeight;

  private final double[] g;
  private final double[] weights;
  private final double[] x;
  private final double[] previous;
  private int iteration;

  /** Counts the iterations of the epoch, from 1. */
  private int t = 1;

  public static Method of(Options options) {
    return Rival.onArgmax(NAME, site -> new HalpernAdmm(site, site.parameters()))
        .variableByVariable()
        .bears(
            LinkCondition.LOSS,
            LinkCondition.DELAY,
            LinkCondition.ASYNCHRONY,
            LinkCondition.NODES_OFF,
            LinkCondition.CHANGE)
        .warnsIf(HalpernAdmm::absences)
        .refusedIf(Recurrence::obstacle)
        .planned((method, setting) -> plan(setting));
  }

  private static List<String> absences(Setting setting) {
    return Timeline.of(setting.problem().unframed()).hasAbsences()
        ? List.of(
            "waits for every neighbor in every iteration, so it cannot go on while a node is away")
        : List.of();
  }

  private static Plan plan(Setting setting) {
    double gamma = Admm.defaultStep(setting);
    double punctual = setting.schedule().punctual() ? 1 : 0;
    Adjacency links = setting.union().adjacency(setting.problem().size());
    return new ListedPlan(node -> KnownLinks.after(links.of(node), gamma, punctual));
  }

  private HalpernAdmm(Site site, double[] parameters) {
    this.site = site;
    firstWeight = parameters[0];
    known = KnownLinks.read(parameters, FIRST_NEIGHBOR);
    x = site.start();
    previous = new double[x.length];
    g = new double[x.length];
    weights = new double[x.length];
    links = new HalpernLink[known.size()];
    Arrays.setAll(
        links, j -> new HalpernLink(site, known.nodes()[j], firstWeight, parameters[1] > 0));
    own = known.unshared(site);
    centers = Arrays.stream(own).mapToDouble(k -> x[k]).toArray();
    anchors = centers.clone();
    ownWeight = Admm.OWN_WEIGHT * firstWeight;
    solve();
  }

  private void solve() {
    double[] pull = g; // The subgradient takes its place.
    Arrays.fill(pull, 0);
    Arrays.fill(weights, 0);
    for (HalpernLink link : links) {
      link.addTo(pull, weights);
    }
    for (int e = 0; e < own.length; e++) {
      pull[own[e]] = ownWeight * centers[e];
      weights[own[e]] = ownWeight;
    }
    System.arraycopy(x, 0, previous, 0, x.length);
    site.argmax(pull, weights, x);
    for (int k = 0; k < x.length; k++) {
      g[k] = pull[k] - weights[k] * x[k];
    }
  }

  private void iterate() {
    iteration++;
    boolean last = t >= SHORTEST_EPOCH + EPOCH_SHARE * iteration;
    for (HalpernLink link : links) {
      link.advance(x, t, last);
    }
    for (int e = 0; e < own.length; e++) {
      centers[e] = last ? x[own[e]] : (t * (2 * x[own[e]] - centers[e]) + anchors[e]) / (t + 1);
    }
    if (last) {
      System.arraycopy(centers, 0, anchors, 0, own.length);
      ownWeight = Math.max(ownWeight / 2, LEAST_OWN_WEIGHT * firstWeight);
    }
    t = last ? 1 : t + 1;
    solve();
  }

  @Override
  public double[] send(Neighbors neighbors, int j) {
    return linkTo(neighbors.index(j)).message(iteration, x, previous);
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      linkTo(neighbors.index(j)).hear(iteration, neighbors.heard(j));
    }
    while (hasHeardAll()) {
      iterate();
    }
  }

  private boolean hasHeardAll() {
    for (HalpernLink link : links) {
      if (!link.ready()) {
        return false;
      }
    }
    return true;
  }

  /** A node that shares nothing waits for nobody. */
  @Override
  public void idle(int from, int to) {
    for (int round = from; links.length == 0 && round < to; round++) {
      Cancellation.check();
      iterate();
    }
  }

  private HalpernLink linkTo(int neighbor) {
    return links[known.position(neighbor, NAME)];
  }

  @Override
  public int scalars() {
    return 1;
  }

  @Override
  public double[] x() {
    return x;
  }

  /** The optimality condition of the argmax. */
  @Override
  public boolean subgradient(double[] into) {
    System.arraycopy(g, 0, into, 0, g.length);
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeInt(iteration);
    out.writeInt(t);
    out.writeDouble(ownWeight);
    List.of(x, previous, g, centers, anchors).forEach(out::writeDoubles);
    Arrays.stream(links).forEach(link -> link.save(out));
  }

  @Override
  public void restore(Decoder in) {
    iteration = in.readInt();
    t = in.readInt();
    ownWeight = in.readDouble();
    List.of(x, previous, g, centers, anchors).forEach(in::readDoubles);
    Arrays.stream(links).forEach(link -> link.restore(in));
  }
}
