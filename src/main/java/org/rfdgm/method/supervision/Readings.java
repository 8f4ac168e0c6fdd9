package org.rfdgm.method.supervision;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.method.Reading;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Every node's reading at one round, in the coordinates that the nodes work in. While they lie on
 * workers, {@link #ask} and {@link #some} cost little, and whatever names a node fetches them all.
 */
@Internal
public final class Readings {
  private final NodeGroups groups;
  private final int round;
  private final @Nullable ReadingSource source;
  private volatile Reading @Nullable [] all;
  private final double[] mean;
  private final double[] totals;

  /** Takes over the array, which holds the nodes in order. */
  public Readings(NodeGroups groups, Reading[] all) {
    this(groups, all[0].round(), null, all);
  }

  public Readings(NodeGroups groups, ReadingSource source) {
    this(groups, source.round(), source, null);
  }

  private Readings(
      NodeGroups groups, int round, @Nullable ReadingSource source, Reading @Nullable [] all) {
    this.groups = groups;
    this.round = round;
    this.source = source;
    this.all = all;
    Problem problem = groups.problem();
    mean = ofAnyHolder(Reading::x);
    totals = ask(new Totals(mean));
    for (int k = 0; k < mean.length; k++) {
      mean[k] +=
          totals[Totals.STEPS + k]
              / (problem.partitioned() ? Sharing.of(problem).holders(k).length : nodes());
    }
  }

  /** Returns a vector in all variables, each entry from the reading of one node that holds it. */
  public double[] ofAnyHolder(Function<Reading, double[]> vector) {
    Problem problem = groups.problem();
    if (!problem.partitioned()) {
      return vector.apply(some(0)[0]);
    }
    double[] x = new double[problem.dimension()];
    for (int i = 0; i < nodes(); i++) {
      LocalProblem node = problem.nodes().get(i);
      double[] own = vector.apply(of(i));
      for (int k = 0; k < node.dimension(); k++) {
        x[node.variable(k)] = own[k];
      }
    }
    return x;
  }

  /** Sums x as steps from one node's, which keeps the last digits of nodes that nearly agree. */
  private record Totals(double[] from) implements Query {
    static final int OBJECTIVE = 0;
    static final int MESSAGES = 1;
    static final int BYTES = 2;
    static final int SOLVES = 3;
    static final int GRADIENTS = 4;
    static final int STEPS = 5;

    @SuppressWarnings("unused") // Portable.readNamed calls it.
    Totals(Decoder in) {
      this(in.readDoubles());
    }

    @Override
    public int sums() {
      return STEPS + from.length;
    }

    /** The latest of the nodes' clocks. */
    @Override
    public int maxima() {
      return 1;
    }

    @Override
    public void add(Reading reading, LocalProblem problem, double[] answer) {
      answer[OBJECTIVE] += reading.objective();
      answer[MESSAGES] += (double) reading.messages();
      answer[BYTES] += (double) reading.bytes();
      answer[SOLVES] += (double) reading.solves();
      answer[GRADIENTS] += reading.gradients();
      answer[sums()] = Math.max(answer[sums()], reading.simulatedSeconds());
      for (int k = 0; k < problem.dimension(); k++) {
        answer[STEPS + problem.variable(k)] += reading.x(k) - from[problem.variable(k)];
      }
    }

    @Override
    public void write(Encoder out) {
      out.writeDoubles(from);
    }
  }

  /** Returns the answer of all nodes together. */
  public double[] ask(Query query) {
    Reading[] here = all;
    double[][] answers =
        here != null ? groups.answers(query, here) : Objects.requireNonNull(source).answers(query);
    double[] merged = answers[0];
    for (int group = 1; group < answers.length; group++) {
      for (int k = 0; k < merged.length; k++) {
        double part = answers[group][k];
        merged[k] = k < query.sums() ? merged[k] + part : Math.max(merged[k], part);
      }
    }
    return merged;
  }

  /** Returns the readings of a few nodes. */
  public Reading[] some(int... nodes) {
    Reading[] here = all;
    return here != null ? NodeGroups.pick(here, nodes) : Objects.requireNonNull(source).of(nodes);
  }

  /**
   * Returns the readings of some nodes, numbered anew as the nodes of a problem of their own. What
   * the others have spent so far still counts.
   */
  public Readings among(NodeGroups own, int[] members) {
    Reading[] picked = some(members);
    Arrays.setAll(picked, k -> picked[k].node() == k ? picked[k] : new Reading(picked[k], k));
    Readings among = new Readings(own, picked);
    System.arraycopy(
        totals, Totals.MESSAGES, among.totals, Totals.MESSAGES, Totals.STEPS - Totals.MESSAGES);
    among.totals[among.totals.length - 1] = simulatedSeconds();
    return among;
  }

  /** Brings all readings into this JVM, so that they outlast their round. */
  public Readings fetched() {
    if (all == null) {
      all = some(IntStream.range(0, nodes()).toArray());
    }
    return this;
  }

  public boolean areHere() {
    return all != null;
  }

  public Reading of(int node) {
    return Objects.requireNonNull(fetched().all)[node];
  }

  /** Returns the id of one of these readings' nodes. */
  public String id(int node) {
    return groups.problem().nodes().get(node).id();
  }

  public int round() {
    return round;
  }

  public int nodes() {
    return groups.problem().size();
  }

  public int dimension() {
    return mean.length;
  }

  /** Returns Σ f_i(x_i). */
  public double objective() {
    return totals[Totals.OBJECTIVE];
  }

  public long messages() {
    return (long) totals[Totals.MESSAGES];
  }

  public long bytes() {
    return (long) totals[Totals.BYTES];
  }

  public long solves() {
    return (long) totals[Totals.SOLVES];
  }

  /** Returns the latest of the nodes' clocks, or 0 if the run has none. */
  public double simulatedSeconds() {
    return totals[totals.length - 1];
  }

  /** Returns the rows that gradients have read so far, or NaN if that is not known. */
  public double gradients() {
    return totals[Totals.GRADIENTS];
  }

  /** Returns a copy of x̄, in which each variable is the mean over the nodes that hold it. */
  public double[] mean() {
    return mean.clone();
  }

  public double x(int node, int k) {
    return of(node).x(k);
  }

  public double g(int node, int k) {
    return of(node).g(k);
  }

  public double extra(int node, int k) {
    return of(node).extra(k);
  }
}
