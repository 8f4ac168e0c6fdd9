package org.rfdgm.cluster.membership;

import akka.actor.typed.ActorRef;
import java.util.List;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.support.Internal;

/**
 * A worker that has joined.
 *
 * @param link its direct link, which takes a {@link DirectMessage}
 * @param sites those whose data it holds
 */
@Internal
public record Member(Peer peer, ActorRef<Object> link, List<String> sites) {
  /** Returns the words for this worker in a message. */
  public String name() {
    String noun = sites.size() == 1 ? " with site " : " with sites ";
    return peer.name() + (sites.isEmpty() ? "" : noun + Vacancies.named(sites));
  }
}
