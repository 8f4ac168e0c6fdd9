package org.rfdgm.method;

/**
 * One node's links in a window of rounds, sorted by round and then by neighbor. The arrays have one
 * entry per link and are never changed.
 *
 * @param offsets each link's round, counted from the window's first
 * @param neighbors the index of the node at the other end
 * @param weights the weight, which is the same at both ends
 */
public record Links(int[] offsets, int[] neighbors, double[] weights) {
  /** No neighbors in any round. */
  public static final Links NONE = new Links(new int[0], new int[0], new double[0]);

  /** Checks that the arrays have one length. */
  public Links {
    if (offsets.length != neighbors.length || offsets.length != weights.length) {
      throw new IllegalArgumentException("offsets, neighbors and weights differ in length");
    }
  }

  /** Returns the number of links. */
  public int size() {
    return offsets.length;
  }
}
