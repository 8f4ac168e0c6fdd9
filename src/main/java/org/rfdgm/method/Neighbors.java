package org.rfdgm.method;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.rfdgm.support.Internal;

/**
 * A node's neighbors in the current round, in ascending order. Valid during one call only.
 *
 * <p>Within {@link NodeState#send} they are the nodes that it sends to. Within {@link
 * NodeState#receive} there is one for each message that has arrived. These are the same nodes
 * unless the network is directed or asynchronous, or loses or delays messages. Under delay, and
 * without waiting, a neighbor can occur more than once, with its older message first.
 */
public final class Neighbors {
  private final UnaryOperator<double[]> compressor;
  private Links links = Links.NONE;
  private double[][] inbox = new double[0][];

  /** The round from which the links count theirs. */
  private int origin;

  private int first;
  private int size;
  private int round;
  private int outDegree;
  private boolean asynchronous;

  @Internal
  public Neighbors() {
    this(UnaryOperator.identity());
  }

  @Internal
  public Neighbors(UnaryOperator<double[]> compressor) {
    this.compressor = compressor;
  }

  /**
   * Begins a round in which the node sends on {@code size} links from {@code first} on; {@code
   * inbox} has a slot for each link.
   */
  @Internal
  public void show(int round, Links links, double[][] inbox, int first, int size) {
    this.round = round;
    outDegree = size;
    showHeard(size == 0 ? round : round - links.offsets()[first], links, inbox, first, size);
  }

  /** Shows the links on which messages have arrived, which count rounds from {@code origin}. */
  @Internal
  public void showHeard(int origin, Links links, double[][] inbox, int first, int size) {
    this.origin = origin;
    this.links = links;
    this.inbox = inbox;
    this.first = first;
    this.size = size;
  }

  /** Says from now on that the node does not wait. */
  @Internal
  public void markAsynchronous() {
    asynchronous = true;
  }

  /** Whether the nodes step without waiting for each other. */
  public boolean asynchronous() {
    return asynchronous;
  }

  /** Returns the round, counted from 0. Where nodes do not wait, each counts its own steps. */
  public int round() {
    return round;
  }

  /** Returns the number of neighbors: at least 1, except in {@link NodeState#receiveNothing}. */
  public int size() {
    return size;
  }

  /** Returns the number of nodes that this one sends to in this round, lost messages included. */
  public int outDegree() {
    return outDegree;
  }

  /** Returns the k-th neighbor's position in the problem's node order. */
  public int index(int k) {
    return links.neighbors()[slot(k)];
  }

  /**
   * Returns the weight of the edge to the k-th neighbor, from {@link Plan#weight}. A late message
   * has that of the round in which it was sent.
   */
  public double weight(int k) {
    return links.weights()[slot(k)];
  }

  /** Returns, within {@link NodeState#receive}, the k-th neighbor's message. Do not change it. */
  public double[] heard(int k) {
    return inbox[slot(k)];
  }

  /** Returns the round in which the k-th message was sent: this one, unless it is late. */
  public int sentIn(int k) {
    return origin + links.offsets()[slot(k)];
  }

  /**
   * Returns what the network's compression makes of a message that this node sends in this round,
   * which is the same for every receiver. Without compression that is the message itself. Do not
   * change the result.
   */
  public double[] compressed(double[] message) {
    return compressor.apply(message);
  }

  private int slot(int k) {
    return first + Objects.checkIndex(k, size);
  }
}
