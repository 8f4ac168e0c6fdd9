package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import java.util.Map;

/**
 * A JVM's links in the current epoch.
 *
 * @param links by the seat of the JVM at their other end
 */
record Routes(long epoch, Map<Integer, ActorRef<Object>> links) implements Post {
  /** Before the first epoch. Epochs count from above this one. */
  static final Routes NONE = new Routes(0, Map.of());

  /** Hands traffic to its link, unless it belongs to another epoch. */
  void deliver(Wire.Traffic traffic) {
    ActorRef<Object> link = links.get(traffic.from());
    if (traffic.epoch() == epoch && link != null) {
      link.tell(traffic);
    }
  }
}
