package org.rfdgm.cluster.membership;

import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.engine.Failures;
import org.rfdgm.run.Result;
import org.rfdgm.support.Internal;

/** What the coordinator's actors tell the thread that leads the job. */
@Internal
public sealed interface Event {
  record Joined(Member member) implements Event {}

  /** A worker that had joined is out for good. */
  record Lost(Member member, String why) implements Event {}

  record Refused(Peer worker, String why) implements Event {}

  record Heard(Wire.Beat beat) implements Event {}

  /** Something that another placement of the nodes would not mend. */
  record Failed(String reason, @Nullable Throwable cause) implements Event {
    public static Failed of(String what, Throwable cause) {
      return new Failed(what + " failed: " + Failures.describe(cause), cause);
    }
  }

  record Received(Peer worker, DirectMessage message) implements Event {}

  record Ended(Result result) implements Event {}
}
