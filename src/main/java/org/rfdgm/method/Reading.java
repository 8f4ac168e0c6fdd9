package org.rfdgm.method;

import java.util.Arrays;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** What the monitor learns of one node after a given number of rounds. Immutable. */
public final class Reading {
  @Internal public static final double[] NO_NUMBERS = {};

  /**
   * What the engine has counted for a node.
   *
   * @param steps those that it has finished
   * @param seconds its simulated clock, or 0 if the run has none
   */
  @Internal
  public record Work(long messages, long bytes, long steps, double seconds) {}

  static final long UNKNOWN = -1;

  private final int node;
  private final int round;
  private final int dimension;
  private final double objective;
  private final Work work;
  private final long solves;
  private final long gradients;

  /** x, then the subgradient, then the method's extras: one array, as a run makes millions. */
  private final double[] values;

  private final double[] outcome;

  @Internal
  public static Reading of(Site site, NodeState state, int round, Work work) {
    return new Reading(site, state, round, work);
  }

  private Reading(Site site, NodeState state, int round, Work work) {
    gradients = site.gradients();
    double[] x = site.point(state.x());
    LocalProblem problem = site.problem().unframed();
    double[] extras = state.extras();
    this.node = site.index();
    this.round = round;
    this.dimension = site.dimension();
    // On prices, the value and the subgradient of the node's term each cost a cold solve.
    PriceTerm priced = problem.soleTerm() instanceof PriceTerm term ? term : null;
    outcome = priced == null ? NO_NUMBERS : site.outcome();
    this.objective = priced == null ? problem.value(x) : priced.cost(outcome);
    this.work = work;
    this.solves = site.solves();
    double[] g = new double[dimension];
    if (!site.isUnsolved() && state.subgradient(g)) {
      site.problem().frame().metric().unwhitenGradient(g);
    } else if (priced == null) {
      problem.subgradient(x, g);
    }
    site.resetGradients(gradients);
    values = new double[2 * dimension + extras.length];
    System.arraycopy(x, 0, values, 0, dimension);
    System.arraycopy(g, 0, values, dimension, dimension);
    System.arraycopy(extras, 0, values, 2 * dimension, extras.length);
  }

  /** Copies a reading for another position. */
  @Internal
  public Reading(Reading other, int position) {
    this(other, position, other.round, other.work);
  }

  /** Returns this reading as that of a later round and time, in which nothing has changed. */
  @Internal
  public Reading at(int later, double seconds) {
    return new Reading(this, node, later, new Work(work.messages, work.bytes, work.steps, seconds));
  }

  private Reading(Reading other, int position, int round, Work work) {
    node = position;
    this.round = round;
    dimension = other.dimension;
    objective = other.objective;
    this.work = work;
    solves = other.solves;
    gradients = other.gradients;
    values = other.values;
    outcome = other.outcome;
  }

  @Internal
  public Reading(Decoder in) {
    node = in.readInt();
    round = in.readInt();
    dimension = in.readInt();
    objective = in.readDouble();
    // A count that was added after the reading was saved is 0.
    double[] saved = in.readDoubles();
    double[] counts = Arrays.copyOf(saved, 5);
    gradients = saved.length > 5 ? (long) saved[5] : UNKNOWN;
    work = new Work((long) counts[0], (long) counts[1], (long) counts[3], counts[4]);
    solves = (long) counts[2];
    values = in.readDoubles();
    outcome = in.readDoubles();
    if (dimension < 1 || dimension > values.length / 2) {
      throw new Decoder.MalformedException("a reading is shorter than its dimension");
    }
  }

  @Internal
  public void write(Encoder out) {
    out.writeInt(node);
    out.writeInt(round);
    out.writeInt(dimension);
    out.writeDouble(objective);
    out.writeDoubles(
        new double[] {
          (double) messages(),
          (double) bytes(),
          (double) solves,
          (double) steps(),
          simulatedSeconds(),
          (double) gradients
        });
    out.writeDoubles(values);
    out.writeDoubles(outcome);
  }

  /** Returns the node's position in the problem's order. */
  public int node() {
    return node;
  }

  /** Returns the number of rounds that the node has behind it. */
  public int round() {
    return round;
  }

  /** Returns a copy of the node's estimate. */
  public double[] x() {
    return Arrays.copyOf(values, dimension);
  }

  /** Returns the node's objective at its estimate. */
  public double objective() {
    return objective;
  }

  /** Returns the messages that the node has sent to neighbors so far. */
  public long messages() {
    return work.messages;
  }

  /** Returns the payload of those messages, at 8 bytes a number unless they are compressed. */
  public long bytes() {
    return work.bytes;
  }

  /**
   * Returns the steps that the node has finished: its rounds, unless it was off or does not wait.
   */
  @Internal
  public long steps() {
    return work.steps;
  }

  /** Returns the node's simulated clock, or 0 if the run has none. */
  @Internal
  public double simulatedSeconds() {
    return work.seconds;
  }

  /** Returns the node's local solves so far. */
  public long solves() {
    return solves;
  }

  /** Returns the rows that the node's gradients have read so far, or NaN if that is not known. */
  @Internal
  public double gradients() {
    return gradients == UNKNOWN ? Double.NaN : (double) gradients;
  }

  /** Returns what a node of a coupled problem has decided. The caller does not change it. */
  @Internal
  public double[] outcome() {
    return outcome;
  }

  @Internal
  public double x(int k) {
    return values[k];
  }

  /** Returns an entry of {@link NodeState#subgradient}. */
  @Internal
  public double g(int k) {
    return values[dimension + k];
  }

  /** Returns an entry of {@link NodeState#extras}. */
  @Internal
  public double extra(int k) {
    return values[2 * dimension + k];
  }
}
