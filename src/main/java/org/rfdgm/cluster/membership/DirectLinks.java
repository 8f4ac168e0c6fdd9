package org.rfdgm.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.PeerProxy;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Wire;

/** The coordinator's direct link to each worker, as children of its membership actor. */
final class DirectLinks {
  /** The coordinator's index on a direct link. */
  static final int COORDINATOR = -1;

  /** One link, with the welcome that tells the worker how to make its own end. */
  record Link(ActorRef<Object> actor, Wire.Welcome welcome) {}

  private final ActorContext<MembershipMessage> context;
  private final ClusterSystem cluster;
  private final Consumer<Event> events;

  /** Its number is negative, so it is that of no attempt, and random, so that of no other job. */
  private final Routes routes;

  /** An index is never used again, so a lost worker's traffic reaches no link. */
  private int nextIndex;

  DirectLinks(
      ActorContext<MembershipMessage> context, ClusterSystem cluster, Consumer<Event> events) {
    this.context = context;
    this.cluster = cluster;
    this.events = events;
    Map<Integer, ActorRef<Object>> links = new HashMap<>();
    routes = new Routes(cluster.self().uid() | Long.MIN_VALUE, links);
  }

  Link open(Peer worker) {
    int index = nextIndex++;
    ActorRef<Object> actor =
        context.spawn(
            PeerProxy.create(
                routes.attempt(),
                COORDINATOR,
                cluster.membershipAt(worker.address()),
                message -> events.accept(new Event.Received(worker, (DirectMessage) message)),
                cause -> events.accept(Event.Failed.of("the link to " + worker.name(), cause))),
            "direct" + index);
    routes.links().put(index, actor);
    return new Link(actor, new Wire.Welcome(routes.attempt(), index));
  }

  void close(Link link) {
    routes.links().remove(link.welcome().workerIndex());
    context.stop(link.actor());
  }

  void deliver(Wire.Traffic traffic) {
    routes.deliver(traffic);
  }
}
