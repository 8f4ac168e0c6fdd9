package org.rfdgm.method;

import java.util.Objects;
import org.rfdgm.support.Internal;

/** A node's neighbors in the current round, in ascending order. Valid during one call only. */
public final class Neighbors {
  private Links links = Links.NONE;
  private double[][] inbox = new double[0][];
  private int first;
  private int size;
  private int round;

  @Internal
  public Neighbors() {}

  /** Shows {@code size} links from {@code first} on; {@code inbox} has a slot for each link. */
  @Internal
  public void show(int round, Links links, double[][] inbox, int first, int size) {
    this.round = round;
    this.links = links;
    this.inbox = inbox;
    this.first = first;
    this.size = size;
  }

  /** Returns the round, counted from 0. */
  public int round() {
    return round;
  }

  /** Returns the number of neighbors, at least 1. */
  public int size() {
    return size;
  }

  /** Returns the k-th neighbor's position in the problem's node order. */
  public int index(int k) {
    return links.neighbors()[slot(k)];
  }

  /** Returns the weight of the edge to the k-th neighbor, from {@link Plan#weight}. */
  public double weight(int k) {
    return links.weights()[slot(k)];
  }

  /** Returns, within {@link NodeState#receive}, the k-th neighbor's message. Do not change it. */
  public double[] heard(int k) {
    return inbox[slot(k)];
  }

  private int slot(int k) {
    return first + Objects.checkIndex(k, size);
  }
}
