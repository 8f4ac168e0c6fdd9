package org.rfdgm.cluster.transport;

import akka.actor.typed.ActorRef;
import java.util.Map;
import org.rfdgm.support.Internal;

/**
 * A JVM's links in the current attempt.
 *
 * @param links by the index of the JVM at their other end
 */
@Internal
public record Routes(long attempt, Map<Integer, ActorRef<Object>> links)
    implements MembershipMessage {
  /** Before the first attempt. Attempts count from above this one. */
  public static final Routes NONE = new Routes(0, Map.of());

  /** Hands traffic to its link, unless it belongs to another attempt. */
  public void deliver(Wire.Traffic traffic) {
    ActorRef<Object> link = links.get(traffic.from());
    if (traffic.attempt() == attempt && link != null) {
      link.tell(traffic);
    }
  }
}
