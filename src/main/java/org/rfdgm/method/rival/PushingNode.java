package org.rfdgm.method.rival;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Site;
import org.rfdgm.util.Cancellation;

/**
 * A node on a directed network, which in each round offers a vector, mixes it and takes a step. The
 * vector's first entries are pulled: the node takes the plain mean of its own and those that it
 * hears. The others are pushed: it splits them evenly among itself and the nodes that it sends to,
 * and adds up the shares that it gets. Without neighbors it still steps.
 */
abstract class PushingNode extends GradientNode {
  private static final double[] NONE = {};

  private final int pulled;

  /** This round's message, which is also the node's own share. Empty between rounds. */
  private double[] message = NONE;

  PushingNode(Site site, int pulledEntries) {
    super(site);
    pulled = pulledEntries;
  }

  /** Returns a new array that is to be mixed. */
  abstract double[] offer();

  abstract void advance(int round, double[] mixed);

  @Override
  public final double[] send(Neighbors neighbors, int k) {
    return message(neighbors.outDegree());
  }

  @Override
  public final void receive(Neighbors neighbors) {
    double[] mixed = message(neighbors.outDegree()).clone();
    for (int j = 0; j < neighbors.size(); j++) {
      Vectors.add(1, neighbors.heard(j), mixed);
    }
    for (int k = 0; k < pulled; k++) {
      mixed[k] /= 1 + neighbors.size();
    }
    message = NONE;
    advance(neighbors.round(), mixed);
  }

  @Override
  public final void receiveNothing(Neighbors neighbors) {
    receive(neighbors);
  }

  @Override
  public final void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      advance(round, offer());
    }
  }

  private double[] message(int outDegree) {
    if (message.length == 0) {
      message = offer();
      for (int k = pulled; k < message.length; k++) {
        message[k] /= 1 + outDegree;
      }
    }
    return message;
  }
}
