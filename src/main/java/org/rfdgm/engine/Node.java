package org.rfdgm.engine;

import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;

/** The parts of a node that are the same at every {@link Pace}. */
record Node(
    Site site, NodeState state, Sender sender, Neighbors neighbors, NodeRunner.Outbox outbox) {
  static Node of(Site site, NodeState state, NodeRunner.Outbox outbox) {
    Sender sender = new Sender(site, state);
    return new Node(site, state, sender, new Neighbors(sender::compressed), outbox);
  }

  int index() {
    return site.index();
  }

  /** Takes a step with the messages that the neighbors show. */
  void step() {
    if (neighbors.size() > 0) {
      state.receive(neighbors);
    } else if (neighbors.outDegree() > 0) {
      state.receiveNothing(neighbors);
    } else {
      // A node cannot tell a round in which all that came its way was lost from one without links.
      state.idle(neighbors.round(), neighbors.round() + 1);
    }
  }

  Reading reading(int round, int steps, double seconds) {
    return Reading.of(
        site, state, round, new Reading.Work(sender.messages(), sender.bytes(), steps, seconds));
  }
}
