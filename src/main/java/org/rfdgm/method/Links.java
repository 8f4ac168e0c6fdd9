package org.rfdgm.method;

import org.rfdgm.briefing.Timing;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.Internal;

/**
 * One node's links in a window of rounds, sorted by round and then by neighbor. On a directed
 * network, a round's outgoing links come before its incoming ones. The arrays have one entry per
 * link and are never changed.
 *
 * @param offsets each link's round, counted from the window's first
 * @param neighbors the index of the node at the other end
 * @param weights the weight, which is the same at both ends
 * @param incoming whether the node listens on a link, rather than sends; empty if every link works
 *     both ways
 * @param transmission what happens to the messages, of which the node's method sees only the result
 * @param timing when the node steps
 */
public record Links(
    int[] offsets,
    int[] neighbors,
    double[] weights,
    boolean[] incoming,
    Transmission transmission,
    @Internal Timing timing) {
  private static final boolean[] BOTH_WAYS = {};

  /** No neighbors in any round. */
  public static final Links NONE = new Links(new int[0], new int[0], new double[0]);

  /** Checks that the arrays have one length. */
  @Internal
  public Links {
    if (offsets.length != neighbors.length
        || offsets.length != weights.length
        || (incoming.length > 0 && offsets.length != incoming.length)) {
      throw new IllegalArgumentException("the arrays of a node's links differ in length");
    }
  }

  /** Creates the links of a node that steps in every round, without a clock. */
  public Links(
      int[] offsets,
      int[] neighbors,
      double[] weights,
      boolean[] incoming,
      Transmission transmission) {
    this(offsets, neighbors, weights, incoming, transmission, Timing.NONE);
  }

  /** Creates links that work both ways and deliver every message at once. */
  public Links(int[] offsets, int[] neighbors, double[] weights) {
    this(offsets, neighbors, weights, BOTH_WAYS, Transmission.PERFECT);
  }

  /** Returns so many links, for the caller to fill in. */
  @Internal
  public static Links blank(int size, boolean directed, Transmission transmission) {
    boolean[] incoming = directed ? new boolean[size] : BOTH_WAYS;
    return size == 0
        ? NONE
        : new Links(new int[size], new int[size], new double[size], incoming, transmission);
  }

  @Internal
  public Links with(Timing other) {
    return new Links(offsets, neighbors, weights, incoming, transmission, other);
  }

  /** Returns the number of links. */
  public int size() {
    return offsets.length;
  }

  /** Whether the node sends on a link. */
  @Internal
  public boolean sends(int link) {
    return incoming.length == 0 || !incoming[link];
  }

  /** Whether the node listens on a link. */
  @Internal
  public boolean listens(int link) {
    return incoming.length == 0 || incoming[link];
  }
}
