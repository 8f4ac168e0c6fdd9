package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import java.util.List;

/**
 * A worker that has joined.
 *
 * @param link its direct link, which takes a {@link DirectMessage}
 * @param sites those whose data it holds
 */
record Member(Peer peer, ActorRef<Object> link, List<String> sites) {
  /** Returns the words for this worker in a message. */
  String name() {
    String noun = sites.size() == 1 ? " with site " : " with sites ";
    return peer.name() + (sites.isEmpty() ? "" : noun + Vacancies.named(sites));
  }
}
