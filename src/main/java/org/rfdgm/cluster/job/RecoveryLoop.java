package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.membership.Event;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.membership.StallDetector;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.engine.Failures;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.util.Text;

/**
 * Leads one run on the caller's thread: waits for the workers, and then runs one attempt after
 * another, each from the last checkpoint on the workers that are there, until there is a result.
 */
final class RecoveryLoop {
  private static final int NOBODY_WAITS = -1;

  private final Run run;
  private final RecoveryPoint recoveryPoint;
  private final BooleanSupplier cancelled;
  private final Roster roster;
  private final Map<String, RemoteHolder> sites;
  private final long started = System.nanoTime();
  private MonitorLoop monitorLoop;
  private @Nullable Result result;

  /** Whether the latest attempt has lost a worker. */
  private boolean lostOne;

  RecoveryLoop(
      Run run,
      RecoveryPoint recoveryPoint,
      BooleanSupplier cancelled,
      Roster roster,
      Map<String, RemoteHolder> sites) {
    this.run = run;
    this.recoveryPoint = recoveryPoint;
    this.cancelled = cancelled;
    this.roster = roster;
    this.sites = sites;
    monitorLoop = recoveryPoint.monitorLoop(Duration.ZERO);
  }

  Result lead() {
    try {
      return runAttempts();
    } catch (ClusterFailure e) {
      return monitorLoop.failure(String.valueOf(e.getMessage()), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return monitorLoop.failure("its thread was interrupted", null);
    } catch (RuntimeException | Error e) {
      return monitorLoop.failure(Failures.describe(e), e);
    }
  }

  private Result runAttempts() throws ClusterFailure, InterruptedException {
    List<Member> workers =
        !sites.isEmpty() || roster.gather(this::toldToEnd) ? awaitWorkers() : List.of();
    while (!workers.isEmpty()) {
      runAttempt(workers);
      while (result == null && roster.hasEvent()) {
        next();
      }
      if (result != null) {
        return result;
      }
      workers = awaitWorkers();
      if (!workers.isEmpty()) {
        monitorLoop = recoveryPoint.monitorLoop(spent());
        String where = recoveryPoint.round() + " with " + Text.count(workers.size(), "worker");
        if (lostOne) {
          roster.news().warn("going back to round " + where);
        } else {
          roster.news().tell("Going on from round " + where);
        }
      }
    }
    return sites.isEmpty() ? recoveryPoint.endHere(spent()) : endWithoutRounds();
  }

  /** Returns the workers for the next attempt, or none if the run was told to end meanwhile. */
  private List<Member> awaitWorkers() throws ClusterFailure, InterruptedException {
    if (sites.isEmpty()) {
      return roster.requireWorker(this::toldToEnd);
    }
    Map<Peer, Member> holders = new LinkedHashMap<>();
    for (RemoteHolder site : sites.values()) {
      Member holder = site.holder(this::toldToEnd);
      if (holder == null) {
        return List.of();
      }
      holders.put(holder.peer(), holder);
    }
    return List.copyOf(holders.values());
  }

  /** Nodes whose data is at their sites cannot even be read here. */
  private Result endWithoutRounds() throws InterruptedException {
    Result overdue;
    while ((overdue = monitorLoop.overdue()) == null) {
      Thread.sleep(Roster.LOOK_EVERY.toMillis());
    }
    return overdue;
  }

  private boolean toldToEnd() {
    Duration limit = run.spec().stop().time();
    return cancelled.getAsBoolean() || (limit != null && spent().compareTo(limit) > 0);
  }

  private Duration spent() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  /** Returns when there is a result, or else once this attempt's monitor has stopped. */
  private void runAttempt(List<Member> members) throws ClusterFailure, InterruptedException {
    List<Peer> workers = members.stream().map(Member::peer).toList();
    Placement placement = new Placement(run, monitorLoop.groups(), members);
    roster
        .news()
        .tell(
            "Placing "
                + Text.count(run.nodes(), "node")
                + " on "
                + Text.count(workers.size(), "worker")
                + ", with "
                + Text.count(placement.cutEdges(), "edge")
                + " between workers");
    CoordinatorAttempt.Terms terms =
        new CoordinatorAttempt.Terms(
            roster.newAttempt(), run, monitorLoop, recoveryPoint.latest(), members, placement);
    CountDownLatch stopped = new CountDownLatch(1);
    ActorRef<CoordinatorAttempt.Command> attempt =
        roster
            .cluster()
            .system()
            .systemActorOf(
                CoordinatorAttempt.create(terms, roster, stopped),
                "attempt" + terms.number(),
                Props.empty());
    lostOne = false;
    try {
      lostOne = follow(attempt, workers);
    } finally {
      attempt.tell(new CoordinatorAttempt.Stop());
    }
    // The old monitor may be writing the checkpoint from which the next one starts.
    while (result == null && stopped.getCount() > 0) {
      next();
    }
  }

  /** Returns whether the attempt ends for a lost worker. */
  private boolean follow(ActorRef<CoordinatorAttempt.Command> attempt, List<Peer> workers)
      throws ClusterFailure, InterruptedException {
    StallDetector stallDetector = new StallDetector(workers.size(), run.spec().engine().stall());
    int savedAtJoining = NOBODY_WAITS;
    while (result == null) {
      Event event = next();
      if (event instanceof Event.Heard heard && workers.contains(heard.beat().worker())) {
        attempt.tell(new CoordinatorAttempt.Called(heard.beat().worker(), heard.beat().attempt()));
        watch(stallDetector, heard.beat());
      } else if (event instanceof Event.Lost lost && workers.contains(lost.member().peer())) {
        return true;
      } else if (event instanceof Event.Joined) {
        savedAtJoining = recoveryPoint.round();
      }
      if (savedAtJoining != NOBODY_WAITS && isWorthMovingNodes(savedAtJoining, workers)) {
        break;
      }
      if (result == null) {
        result = monitorLoop.overdue();
      }
    }
    return false;
  }

  /** Right after a checkpoint, a new placement repeats next to no rounds. */
  private boolean isWorthMovingNodes(int savedAtJoining, List<Peer> workers) {
    int saved = recoveryPoint.round();
    return sites.isEmpty()
        && saved > savedAtJoining
        && saved < run.spec().stop().rounds()
        && roster.members().size() > workers.size()
        && !toldToEnd();
  }

  private void watch(StallDetector stallDetector, Wire.Beat beat) throws ClusterFailure {
    Optional<Wire.Standing> stalled =
        stallDetector.observe(
            beat.worker(), beat.standing(), monitorLoop.judging(), System.nanoTime());
    if (stalled.isPresent()) {
      Wire.Standing at = stalled.get();
      throw new ClusterFailure(
          Failures.ofStall(run, at.laggard(), at.round(), stallDetector.limit()), null);
    }
  }

  private @Nullable Event next() throws ClusterFailure, InterruptedException {
    Event event = roster.next();
    // A monitor that was waiting for a lost worker has failed, but the run has not.
    if (event instanceof Event.Ended ended
        && !(lostOne && ended.result().status() == Status.FAILED)) {
      result = ended.result();
    }
    return event;
  }
}
