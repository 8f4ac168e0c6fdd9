package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.engine.Failures;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.Text;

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
  private final long started = System.nanoTime();
  private MonitorLoop monitorLoop;
  private @Nullable Result result;

  RecoveryLoop(Run run, RecoveryPoint recoveryPoint, BooleanSupplier cancelled, Roster roster) {
    this.run = run;
    this.recoveryPoint = recoveryPoint;
    this.cancelled = cancelled;
    this.roster = roster;
    monitorLoop = recoveryPoint.monitorLoop(Duration.ZERO);
  }

  Result lead() {
    Result outcome;
    try {
      outcome = runAttempts();
    } catch (ClusterFailure e) {
      outcome = monitorLoop.failure(String.valueOf(e.getMessage()), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      outcome = monitorLoop.failure("its thread was interrupted", null);
    } catch (RuntimeException | Error e) {
      outcome = monitorLoop.failure(Failures.describe(e), e);
    }
    boolean failed = outcome.status() == Status.FAILED;
    roster.dismiss(
        failed,
        failed
            ? "the run failed: " + outcome.reason()
            : "The run has ended: " + outcome.status().word());
    return outcome;
  }

  private Result runAttempts() throws ClusterFailure, InterruptedException {
    if (!roster.gather(this::toldToEnd)) {
      return recoveryPoint.endHere(spent());
    }
    while (true) {
      boolean lost = runAttempt();
      while (result == null && roster.hasEvent()) {
        next();
      }
      if (result != null) {
        return result;
      }
      if (!roster.requireWorker(this::toldToEnd)) {
        return recoveryPoint.endHere(spent());
      }
      monitorLoop = recoveryPoint.monitorLoop(spent());
      String where =
          recoveryPoint.round() + " with " + Text.count(roster.workers().size(), "worker");
      if (lost) {
        roster.news().warn("going back to round " + where);
      } else {
        roster.news().tell("Going on from round " + where);
      }
    }
  }

  private boolean toldToEnd() {
    Duration limit = run.spec().stop().time();
    return cancelled.getAsBoolean() || (limit != null && spent().compareTo(limit) > 0);
  }

  private Duration spent() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  /**
   * Returns when there is a result, or else once this attempt's monitor has stopped.
   *
   * @return whether it lost a worker, rather than made way for a new one
   */
  private boolean runAttempt() throws ClusterFailure, InterruptedException {
    List<Peer> workers = roster.workers();
    Placement placement = new Placement(run, workers.size());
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
            roster.newAttempt(), run, monitorLoop, recoveryPoint.latest(), workers, placement);
    CountDownLatch stopped = new CountDownLatch(1);
    ActorRef<CoordinatorAttempt.Command> attempt =
        roster
            .cluster()
            .system()
            .systemActorOf(
                CoordinatorAttempt.create(terms, roster, stopped),
                "attempt" + terms.number(),
                Props.empty());
    boolean lost;
    try {
      lost = follow(attempt, workers);
    } finally {
      attempt.tell(new CoordinatorAttempt.Stop());
    }
    // The old monitor may be writing the checkpoint from which the next one starts.
    while (result == null && stopped.getCount() > 0) {
      next();
    }
    return lost;
  }

  private boolean follow(ActorRef<CoordinatorAttempt.Command> attempt, List<Peer> workers)
      throws ClusterFailure, InterruptedException {
    StallDetector stallDetector = new StallDetector(workers.size(), run.spec().engine().stall());
    int savedAtJoining = NOBODY_WAITS;
    while (result == null) {
      Event event = next();
      if (event instanceof Event.Heard heard && workers.contains(heard.beat().worker())) {
        attempt.tell(new CoordinatorAttempt.Called(heard.beat().worker(), heard.beat().attempt()));
        watch(stallDetector, heard.beat());
      } else if (event instanceof Event.Lost lost && workers.contains(lost.worker())) {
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
    return saved > savedAtJoining
        && saved < run.spec().stop().rounds()
        && roster.workers().size() > workers.size()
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
    if (event instanceof Event.Ended ended) {
      result = ended.result();
    }
    return event;
  }
}
