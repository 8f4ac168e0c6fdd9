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

  private final int node;
  private final int round;
  private final int dimension;
  private final double objective;
  private final long messages;
  private final long bytes;
  private final long solves;

  /** x, then the subgradient, then the method's extras: one array, as a run makes millions. */
  private final double[] values;

  private final double[] outcome;

  /** Takes a reading of a node that has sent so many messages, of so many bytes. */
  @Internal
  public static Reading of(Site site, NodeState state, int round, long messages, long bytes) {
    return new Reading(site, state, round, messages, bytes);
  }

  private Reading(Site site, NodeState state, int round, long messages, long bytes) {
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
    this.messages = messages;
    this.bytes = bytes;
    this.solves = site.solves();
    double[] g = new double[dimension];
    if (!site.isUnsolved() && state.subgradient(g)) {
      site.problem().frame().metric().unwhitenGradient(g);
    } else if (priced == null) {
      problem.subgradient(x, g);
    }
    values = new double[2 * dimension + extras.length];
    System.arraycopy(x, 0, values, 0, dimension);
    System.arraycopy(g, 0, values, dimension, dimension);
    System.arraycopy(extras, 0, values, 2 * dimension, extras.length);
  }

  /** Copies a reading for another position. */
  Reading(Reading other, int position) {
    node = position;
    round = other.round;
    dimension = other.dimension;
    objective = other.objective;
    messages = other.messages;
    bytes = other.bytes;
    solves = other.solves;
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
    long[] counts = Arrays.copyOf(in.readLongs(), 3);
    messages = counts[0];
    bytes = counts[1];
    solves = counts[2];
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
    out.writeLongs(new long[] {messages, bytes, solves});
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
    return messages;
  }

  /** Returns the payload of those messages, at 8 bytes a number unless they are compressed. */
  public long bytes() {
    return bytes;
  }

  /** Returns the node's local solves so far. */
  public long solves() {
    return solves;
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
