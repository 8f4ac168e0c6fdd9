package org.rfdgm.cluster.transport;

import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One JVM of a cluster.
 *
 * @param address its host and port
 * @param uid tells it from an earlier or later JVM at that address
 */
@Internal
public record Peer(String address, long uid) {
  public static Peer of(akka.cluster.Member member) {
    String hostAndPort = member.address().hostPort();
    return new Peer(
        hostAndPort.substring(hostAndPort.indexOf('@') + 1), member.uniqueAddress().longUid());
  }

  /** Returns the words for this worker in a message. */
  public String name() {
    return "worker " + Text.inert(address);
  }
}
