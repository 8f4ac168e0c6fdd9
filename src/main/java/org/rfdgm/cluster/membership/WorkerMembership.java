package org.rfdgm.cluster.membership;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.PeerProxy;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.engine.Failures;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;
import org.rfdgm.util.Version;

/**
 * Joins a worker to its coordinator, calls that regularly, and keeps the nodes of the latest
 * attempt and its direct link. It shares no thread with the nodes, so a long solve never silences
 * it.
 */
@Internal
public final class WorkerMembership {
  /** Longer than the coordinator waits for a worker, so that the coordinator decides first. */
  private static final Duration SILENCE = Duration.ofSeconds(15);

  /** Made in advance, since it is needed when the heap is full. */
  private static final Ending DEAD =
      new Ending(
          true,
          "the worker's actors stopped; if its heap is full, raise it with JAVA_OPTS=-Xmx, or use more workers");

  /** The worker's thread finds out why. */
  public static final Ending UNANSWERED = new Ending(true, "the coordinator does not answer");

  /** How a worker ends. */
  public record Ending(boolean failed, String reason) {}

  /**
   * What a worker is told at its start.
   *
   * @param coordinator its address
   * @param patience how long it waits for the first answer
   */
  public record Orders(
      String coordinator,
      Duration patience,
      BooleanSupplier cancelled,
      MembershipLog news,
      Host host) {}

  /** The worker's thread waits here, and outlives actors that die of a full heap. */
  public static final class Outcome {
    private static final int BEATS_WITHOUT_LIFE = 60;

    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final AtomicInteger missedBeats = new AtomicInteger();

    public Ending await() throws InterruptedException {
      while (!Systems.await(ending, Wire.BEAT)) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        if (missedBeats.incrementAndGet() > BEATS_WITHOUT_LIFE) {
          return DEAD;
        }
      }
      return ending.join();
    }
  }

  private record Tick() implements MembershipMessage {}

  private record Answer(DirectMessage message) implements MembershipMessage {}

  private record HostFailed(Throwable cause) implements MembershipMessage {}

  private final ActorContext<MembershipMessage> context;
  private final ClusterSystem cluster;
  private final Orders orders;
  private final Outcome outcome;
  private final Peer self;
  private final ActorRef<MembershipMessage> actor;
  private final ActorRef<MembershipMessage> coordinator;
  private boolean welcomed;
  private int silentTicks;
  private long attempt = Routes.NONE.attempt();
  private Routes routes = Routes.NONE;
  private Routes direct = Routes.NONE;
  private NodeProgress nodeProgress = new NodeProgress(0);
  private @Nullable ActorRef<Setup> nodes;
  private @Nullable String failure;

  private WorkerMembership(
      ActorContext<MembershipMessage> context,
      ClusterSystem cluster,
      Orders orders,
      Outcome outcome) {
    this.context = context;
    this.cluster = cluster;
    this.orders = orders;
    this.outcome = outcome;
    self = cluster.self();
    actor = context.getSelf();
    coordinator = cluster.membershipAt(orders.coordinator());
  }

  public static Behavior<MembershipMessage> create(
      ClusterSystem cluster, Orders orders, Outcome outcome) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Wire.BEAT);
                  WorkerMembership membership =
                      new WorkerMembership(context, cluster, orders, outcome);
                  membership.call();
                  return Behaviors.receive(MembershipMessage.class)
                      .onAnyMessage(membership::on)
                      .onSignal(PostStop.class, signal -> membership.afterStop())
                      .build();
                }));
  }

  private Behavior<MembershipMessage> on(MembershipMessage message) {
    if (message instanceof Wire.Traffic traffic) {
      routes.deliver(traffic);
      direct.deliver(traffic);
    } else if (message instanceof Wire.Welcome welcome) {
      onWelcome(welcome);
    } else if (message instanceof Wire.Wait) {
      silentTicks = 0;
    } else if (message instanceof Answer answer) {
      direct.links().values().forEach(link -> link.tell(answer.message()));
    } else if (message instanceof Tick) {
      onTick();
    } else if (message instanceof Wire.Begin begin && begin.attempt() > attempt) {
      onBegin(begin);
    } else if (message instanceof Routes fresh && fresh.attempt() == attempt) {
      routes = fresh;
      call();
    } else if (message instanceof Wire.Dismissal dismissal && dismissal.worker().equals(self)) {
      coordinator.tell(new Wire.Goodbye(self, ""));
      end(dismissal.failed(), dismissal.reason());
    } else if (message instanceof HostFailed failed && failure == null) {
      failure = Failures.describe(failed.cause());
      call();
    }
    return outcome.ending.isDone() ? Behaviors.stopped() : Behaviors.same();
  }

  private Behavior<MembershipMessage> afterStop() {
    outcome.ending.complete(DEAD);
    return Behaviors.same();
  }

  private void onWelcome(Wire.Welcome welcome) {
    silentTicks = 0;
    if (!welcomed) {
      welcomed = true;
      openDirectLink(welcome);
      cluster.join(orders.coordinator());
      orders.news().tell("Joined " + orders.coordinator() + " as " + self.name());
    }
  }

  private void openDirectLink(Wire.Welcome welcome) {
    Consumer<DirectMessage> answers = answer -> actor.tell(new Answer(answer));
    Behavior<Object> link =
        PeerProxy.create(
            welcome.link(),
            welcome.workerIndex(),
            coordinator,
            message -> orders.host().receive((DirectMessage) message, answers, this::reportFailure),
            this::reportFailure);
    direct =
        new Routes(welcome.link(), Map.of(DirectLinks.COORDINATOR, context.spawn(link, "direct")));
  }

  private void onTick() {
    outcome.missedBeats.set(0);
    Duration silence = Wire.BEAT.multipliedBy(++silentTicks);
    if (welcomed && silence.compareTo(SILENCE) > 0) {
      end(
          true,
          "lost the coordinator at "
              + orders.coordinator()
              + ": it has ended, cannot be reached, or has gone on without this worker");
    } else if (!welcomed && orders.cancelled().getAsBoolean()) {
      end(false, "Stopped before joining");
    } else if (!welcomed && silence.compareTo(orders.patience()) > 0) {
      outcome.ending.complete(UNANSWERED);
    } else {
      call();
    }
  }

  private void call() {
    if (failure != null) {
      coordinator.tell(new Wire.Goodbye(self, failure));
    } else if (welcomed) {
      boolean leaving = orders.cancelled().getAsBoolean();
      coordinator.tell(new Wire.Beat(self, routes.attempt(), standing(), leaving));
    } else {
      coordinator.tell(new Wire.Hello(self, Version.current(), orders.host().siteIds()));
    }
  }

  private Wire.Standing standing() {
    long progress = nodeProgress.progress();
    if (progress == 0) {
      return Wire.Standing.NONE;
    }
    int laggard = nodeProgress.laggard();
    return new Wire.Standing(
        progress, laggard, nodeProgress.round(laggard), nodeProgress.working(laggard));
  }

  private void onBegin(Wire.Begin begin) {
    nodeProgress.cancel();
    if (nodes != null) {
      context.stop(nodes);
    }
    attempt = begin.attempt();
    routes = Routes.NONE;
    nodeProgress = new NodeProgress(begin.workload().nodes());
    nodes =
        context.spawn(
            orders.host().attempt(begin, cluster, nodeProgress, actor, this::reportFailure),
            "attempt" + attempt);
    orders.news().tell("Hosting " + Text.count(begin.workload().hosted(), "node"));
  }

  /** Any thread may call. */
  private void reportFailure(Throwable cause) {
    actor.tell(new HostFailed(cause));
  }

  private void end(boolean failed, String reason) {
    nodeProgress.cancel();
    outcome.ending.complete(new Ending(failed, reason));
  }
}
