package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.NodeProgress;
import org.rfdgm.actor.Systems;
import org.rfdgm.engine.Failures;
import org.rfdgm.support.Text;
import org.rfdgm.support.Version;

/**
 * A worker's door: joins the coordinator, calls it regularly, and keeps a {@link WorkerAttempt} for
 * the latest attempt. It shares no thread with the nodes, so a long solve never silences it.
 */
final class WorkerMembership {
  /** Longer than the coordinator waits for a worker, so that the coordinator decides first. */
  private static final Duration SILENCE = Duration.ofSeconds(15);

  /** Made in advance, since it is needed when the heap is full. */
  private static final Ending DEAD =
      new Ending(
          true,
          "the worker's actors stopped; if its heap is full, raise it with JAVA_OPTS=-Xmx, or use more workers");

  /** How a worker ends. */
  record Ending(boolean failed, String reason) {}

  /**
   * What a worker is told at its start.
   *
   * @param coordinator its address
   * @param patience how long it waits for the first answer
   */
  record Orders(
      String coordinator, Duration patience, BooleanSupplier cancelled, MembershipLog news) {}

  /** The worker's thread waits here, and outlives actors that die of a full heap. */
  static final class Vigil {
    private static final int BEATS_WITHOUT_LIFE = 60;

    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final AtomicInteger missedBeats = new AtomicInteger();

    Ending await() throws InterruptedException {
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

  private record HostFailed(Throwable cause) implements MembershipMessage {}

  private final ActorContext<MembershipMessage> context;
  private final ClusterSystem cluster;
  private final Orders orders;
  private final Vigil vigil;
  private final Peer self;
  private final ActorRef<MembershipMessage> coordinator;
  private boolean welcomed;
  private int silentTicks;
  private long attempt = Routes.NONE.attempt();
  private Routes routes = Routes.NONE;
  private NodeProgress nodeProgress = new NodeProgress(0);
  private @Nullable ActorRef<Setup> host;
  private @Nullable String failure;

  private WorkerMembership(
      ActorContext<MembershipMessage> context, ClusterSystem cluster, Orders orders, Vigil vigil) {
    this.context = context;
    this.cluster = cluster;
    this.orders = orders;
    this.vigil = vigil;
    self = cluster.self();
    coordinator = cluster.post(orders.coordinator());
  }

  static Behavior<MembershipMessage> create(ClusterSystem cluster, Orders orders, Vigil vigil) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Wire.BEAT);
                  WorkerMembership membership =
                      new WorkerMembership(context, cluster, orders, vigil);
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
    } else if (message instanceof Wire.Welcome) {
      onWelcome();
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
    return vigil.ending.isDone() ? Behaviors.stopped() : Behaviors.same();
  }

  private Behavior<MembershipMessage> afterStop() {
    vigil.ending.complete(DEAD);
    return Behaviors.same();
  }

  private void onWelcome() {
    silentTicks = 0;
    if (!welcomed) {
      welcomed = true;
      cluster.join(orders.coordinator());
      orders.news().tell("Joined " + orders.coordinator() + " as " + self.name());
    }
  }

  private void onTick() {
    vigil.missedBeats.set(0);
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
      end(
          true,
          orders.coordinator()
              + " listens but does not answer; check that it is the coordinator's --host, that"
              + " both sides or neither use TLS, with certificates of one authority, and that the"
              + " coordinator can reach "
              + self.address());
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
      coordinator.tell(new Wire.Hello(self, Version.current()));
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
    if (host != null) {
      context.stop(host);
    }
    attempt = begin.attempt();
    routes = Routes.NONE;
    nodeProgress = new NodeProgress(begin.workload().nodes());
    ActorRef<MembershipMessage> door = context.getSelf();
    host =
        context.spawn(
            WorkerAttempt.create(
                begin, cluster, nodeProgress, door, cause -> door.tell(new HostFailed(cause))),
            "attempt" + attempt);
    orders.news().tell("Hosting " + Text.count(begin.workload().hosted(), "node"));
  }

  private void end(boolean failed, String reason) {
    nodeProgress.cancel();
    vigil.ending.complete(new Ending(failed, reason));
  }
}
