package org.rfdgm.cluster.membership;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.ClusterEvent.ClusterDomainEvent;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.util.Text;
import org.rfdgm.util.Version;

/**
 * Admits workers while the coordinator has a place for them, answers their calls, and drops those
 * that Akka Cluster cannot reach. Time is counted in ticks, so a pause of this JVM is held against
 * nobody.
 */
final class CoordinatorMembership {
  /** Three seconds on top of the failure detector's seven. */
  private static final int TICKS_OF_GRACE = 6;

  /** For a worker that calls here but that other workers cannot reach. */
  private static final int TICKS_OF_GRACE_IF_HEARD = 20;

  /** For a worker whose heartbeats come, on a connection of their own, but nothing else. */
  private static final int TICKS_OF_SILENCE = 40;

  private static final String ADDRESS_TAKEN = "another worker took its address";

  /** Made in advance, since it is needed when the heap is full. */
  static final Event DEAD =
      new Event.Failed(
          "the coordinator's actors stopped; if its heap is full, raise it with JAVA_OPTS=-Xmx",
          null);

  /** Dismisses all workers, and completes {@code done} once they have answered. */
  record Close(boolean failed, String reason, CompletableFuture<Void> done)
      implements MembershipMessage {}

  record Expel(Peer worker, String why) implements MembershipMessage {}

  private record Tick() implements MembershipMessage {}

  private record Change(ClusterDomainEvent event) implements MembershipMessage {}

  /** What is known of a worker from its hello on. */
  private static final class Entry {
    final DirectLinks.Link link;
    final Member member;
    boolean joined;
    boolean unreachable;
    int unreachableTicks;
    int silentTicks;

    Entry(Wire.Hello hello, DirectLinks.Link link) {
      this.link = link;
      member = new Member(hello.worker(), link.actor(), hello.sites());
    }
  }

  private final ClusterSystem cluster;
  private final DirectLinks directLinks;
  private final Vacancies vacancies;
  private final BooleanSupplier cancelled;
  private final Consumer<Event> events;
  private final String version = Version.current();
  private final Map<Peer, Entry> workers = new LinkedHashMap<>();
  private final Map<Peer, Wire.Dismissal> dismissed = new HashMap<>();

  /** The tick at which each worker without a place first asked for one. */
  private final Map<Peer, Long> waiting = new HashMap<>();

  private Routes routes = Routes.NONE;
  private long ticks;
  private @Nullable Close closing;

  private CoordinatorMembership(
      ClusterSystem cluster,
      DirectLinks directLinks,
      Vacancies vacancies,
      BooleanSupplier cancelled,
      Consumer<Event> events) {
    this.cluster = cluster;
    this.directLinks = directLinks;
    this.vacancies = vacancies;
    this.cancelled = cancelled;
    this.events = events;
  }

  static Behavior<MembershipMessage> create(
      ClusterSystem cluster,
      Vacancies vacancies,
      BooleanSupplier cancelled,
      Consumer<Event> events) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Wire.BEAT);
                  cluster.subscribe(context.messageAdapter(ClusterDomainEvent.class, Change::new));
                  cluster.join(cluster.self().address());
                  CoordinatorMembership membership =
                      new CoordinatorMembership(
                          cluster,
                          new DirectLinks(context, cluster, events),
                          vacancies,
                          cancelled,
                          events);
                  return Behaviors.receive(MembershipMessage.class)
                      .onAnyMessage(membership::on)
                      .onSignal(PostStop.class, signal -> membership.afterStop())
                      .build();
                }));
  }

  private Behavior<MembershipMessage> on(MembershipMessage message) {
    if (message instanceof Wire.Traffic traffic) {
      routes.deliver(traffic);
      directLinks.deliver(traffic);
    } else if (message instanceof Wire.Beat beat) {
      onBeat(beat);
    } else if (message instanceof Wire.Hello hello) {
      onHello(hello);
    } else if (message instanceof Wire.Goodbye goodbye) {
      onGoodbye(goodbye);
    } else if (message instanceof Routes fresh) {
      routes = fresh;
    } else if (message instanceof Change change) {
      onChange(change.event());
    } else if (message instanceof Expel expel) {
      expel(expel.worker(), expel.why());
    } else if (message instanceof Tick) {
      onTick();
    } else if (message instanceof Close close) {
      closing = close;
      Stream.concat(workers.keySet().stream(), waiting.keySet().stream())
          .forEach(worker -> dismiss(worker, close.failed(), close.reason()));
    }
    if (closing != null && workers.isEmpty()) {
      closing.done().complete(null);
    }
    return Behaviors.same();
  }

  private Behavior<MembershipMessage> afterStop() {
    events.accept(DEAD);
    return Behaviors.same();
  }

  private void onHello(Wire.Hello hello) {
    Peer worker = hello.worker();
    if (!workers.containsKey(worker) && !dismissed.containsKey(worker)) {
      if (!hello.version().equals(version)) {
        refuse(
            worker,
            "the worker has version "
                + Text.quote(hello.version())
                + " and the coordinator "
                + Text.quote(version)
                + "; run the same version everywhere");
        return;
      }
      if (closing != null) {
        dismiss(worker, closing.failed(), closing.reason());
        return;
      }
      if (!findPlace(hello)) {
        return;
      }
    }
    answer(worker);
  }

  /**
   * Gives a new worker a place, or answers that there is none. A replacement is often there before
   * the loss is known, so it is refused only once those in its way have called since it came.
   */
  private boolean findPlace(Wire.Hello hello) {
    Peer worker = hello.worker();
    Optional<String> objection = vacancies.objection(hello.sites());
    if (objection.isPresent()) {
      refuse(worker, objection.get());
      return false;
    }
    for (Peer other : List.copyOf(workers.keySet())) {
      if (other.address().equals(worker.address())) {
        expel(other, ADDRESS_TAKEN);
      }
    }
    for (Entry other : workers.values()) {
      List<String> both = hello.sites().stream().filter(other.member.sites()::contains).toList();
      if (!both.isEmpty()) {
        String site = "site " + Text.quote(both.get(0));
        putOff(
            worker,
            List.of(other),
            site + " is claimed twice: " + other.member.peer().name() + " has it");
        return false;
      }
    }
    if (workers.size() >= vacancies.places()) {
      putOff(
          worker,
          workers.values(),
          "the run has begun with its "
              + Text.count(vacancies.workers(), "worker")
              + "; to use more, stop it and resume it with a higher --workers");
      return false;
    }
    waiting.remove(worker);
    workers.put(worker, new Entry(hello, directLinks.open(worker)));
    return true;
  }

  private void putOff(Peer worker, Collection<Entry> inTheWay, String refusal) {
    long waited = ticks - waiting.computeIfAbsent(worker, first -> ticks);
    // A call that was under way when the new worker came proves nothing.
    if (inTheWay.stream().allMatch(other -> other.silentTicks + 1 < waited)) {
      refuse(worker, refusal);
    } else {
      cluster.membershipAt(worker.address()).tell(new Wire.Wait());
    }
  }

  private void onBeat(Wire.Beat beat) {
    // If the coordinator was told to stop too, the worker is needed for the last checkpoint.
    if (beat.leaving() && !cancelled.getAsBoolean()) {
      expel(beat.worker(), "it was stopped");
    }
    answer(beat.worker());
    events.accept(new Event.Heard(beat));
  }

  private void answer(Peer worker) {
    Entry entry = workers.get(worker);
    Wire answer = dismissed.get(worker);
    if (entry != null) {
      entry.silentTicks = 0;
    }
    if (answer == null) {
      answer =
          entry != null
              ? entry.link.welcome()
              : new Wire.Dismissal(worker, true, "another run has taken the coordinator's port");
    }
    cluster.membershipAt(worker.address()).tell(answer);
  }

  private void onGoodbye(Wire.Goodbye goodbye) {
    if (!goodbye.failure().isEmpty()) {
      dismiss(goodbye.worker(), true, goodbye.failure());
    }
    if (workers.remove(goodbye.worker()) != null && closing == null) {
      String reason = goodbye.worker().name() + " failed: " + Text.inert(goodbye.failure());
      events.accept(new Event.Failed(reason, null));
    }
  }

  private void onChange(ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.ReachabilityEvent change) {
      Entry entry = workers.get(Peer.of(change.member()));
      if (entry != null) {
        entry.unreachable = change instanceof ClusterEvent.UnreachableMember;
        entry.unreachableTicks = 0;
      }
    } else if (event instanceof ClusterEvent.MemberJoined joined) {
      admit(Peer.of(joined.member()));
    } else if (event instanceof ClusterEvent.MemberUp up) {
      // A subscriber that comes after a member's joining is told only this.
      admit(Peer.of(up.member()));
    } else if (event instanceof ClusterEvent.MemberDowned downed) {
      expel(Peer.of(downed.member()), ADDRESS_TAKEN);
    }
  }

  private void admit(Peer worker) {
    Entry entry = workers.get(worker);
    if (entry == null && !worker.equals(cluster.self())) {
      cluster.down(worker);
    }
    if (entry != null && !entry.joined) {
      entry.joined = true;
      events.accept(new Event.Joined(entry.member));
    }
  }

  private void onTick() {
    ticks++;
    for (Map.Entry<Peer, Entry> worker : List.copyOf(workers.entrySet())) {
      Entry entry = worker.getValue();
      entry.silentTicks++;
      entry.unreachableTicks += entry.unreachable ? 1 : 0;
      if (entry.silentTicks >= TICKS_OF_SILENCE
          || Math.min(entry.silentTicks, entry.unreachableTicks) >= TICKS_OF_GRACE) {
        expel(worker.getKey(), "it stopped answering");
      } else if (entry.unreachableTicks >= TICKS_OF_GRACE_IF_HEARD) {
        expel(worker.getKey(), "other workers cannot reach it");
      }
    }
  }

  private void expel(Peer worker, String why) {
    Entry entry = workers.remove(worker);
    if (entry == null) {
      return;
    }
    dismiss(worker, true, "the coordinator dropped this worker: " + why);
    directLinks.close(entry.link);
    if (entry.joined) {
      cluster.down(worker);
      events.accept(new Event.Lost(entry.member, why));
    }
    // Of two workers that cannot reach each other, one may stay.
    for (Entry other : workers.values()) {
      if (other.silentTicks < TICKS_OF_GRACE) {
        other.unreachableTicks = 0;
      }
    }
  }

  private void refuse(Peer worker, String why) {
    waiting.remove(worker);
    dismiss(worker, true, "the coordinator refused this worker: " + why);
    events.accept(new Event.Refused(worker, why));
  }

  private void dismiss(Peer worker, boolean failed, String reason) {
    Wire.Dismissal dismissal = new Wire.Dismissal(worker, failed, reason);
    dismissed.put(worker, dismissal);
    cluster.membershipAt(worker.address()).tell(dismissal);
  }
}
