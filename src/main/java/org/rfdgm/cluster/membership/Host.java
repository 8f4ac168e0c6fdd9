package org.rfdgm.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import java.util.List;
import java.util.function.Consumer;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.support.Internal;

/** What a worker does for its job, as far as its membership must know. */
@Internal
public interface Host {
  /** Returns the ids of the sites whose data the worker holds. */
  List<String> siteIds();

  /** Starts the work that a message asks for, which ends in an answer or a failure. */
  void receive(DirectMessage message, Consumer<DirectMessage> answers, Consumer<Throwable> failure);

  /** Returns the parent of the worker's nodes in one attempt. */
  Behavior<Setup> attempt(
      Wire.Begin begin,
      ClusterSystem cluster,
      NodeProgress progress,
      ActorRef<MembershipMessage> membership,
      Consumer<Throwable> failure);
}
