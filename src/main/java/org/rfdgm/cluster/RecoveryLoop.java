package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Systems;
import org.rfdgm.engine.Failures;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.Text;

/**
 * Leads one run on the caller's thread: waits for the workers, and then runs one attempt after
 * another, each from the last checkpoint on the workers that are left, until there is a result.
 */
final class RecoveryLoop {
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);
  private static final int LOOKS_WITHOUT_LIFE = 600;
  private static final Duration PATIENCE_FOR_GOODBYES = Duration.ofSeconds(5);

  private final Run run;
  private final RecoveryPoint recoveryPoint;
  private final BooleanSupplier cancelled;
  private final ClusterSystem cluster;
  private final MembershipLog news;
  private final int wanted;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final ActorRef<MembershipMessage> membership;
  private final List<Peer> workers = new ArrayList<>();
  private MonitorLoop monitorLoop;
  private long attemptNumber;
  private @Nullable Result result;

  RecoveryLoop(
      Run run,
      RecoveryPoint recoveryPoint,
      BooleanSupplier cancelled,
      ClusterSystem cluster,
      MembershipLog news,
      int wanted) {
    this.run = run;
    this.recoveryPoint = recoveryPoint;
    this.cancelled = cancelled;
    this.cluster = cluster;
    this.news = news;
    this.wanted = wanted;
    monitorLoop = recoveryPoint.monitorLoop(Duration.ZERO);
    // The uid is random, which keeps this run's attempts apart from those of any other.
    attemptNumber = cluster.self().uid() >>> 2;
    membership =
        cluster.serve(CoordinatorMembership.create(cluster, wanted, cancelled, events::add));
  }

  Result lead(Duration patience) {
    Result outcome;
    try {
      gather(patience);
      outcome = runAttempts();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      outcome = monitorLoop.failure("its thread was interrupted", null);
    } catch (RuntimeException | Error e) {
      outcome = monitorLoop.failure(Failures.describe(e), e);
    }
    boolean failed = outcome.status() == Status.FAILED;
    String reason =
        failed
            ? "the run failed: " + outcome.reason()
            : "The run has ended: " + outcome.status().word();
    CompletableFuture<Void> done = new CompletableFuture<>();
    membership.tell(new CoordinatorMembership.Close(failed, reason, done));
    Systems.await(done, PATIENCE_FOR_GOODBYES);
    return outcome;
  }

  private void gather(Duration patience) throws InterruptedException {
    String address = cluster.self().address();
    news.tell("Waiting for " + Text.count(wanted, "worker") + ": rfdgm worker --join " + address);
    long start = System.nanoTime();
    while (result == null && workers.size() < wanted) {
      if (cancelled.getAsBoolean()) {
        result = recoveryPoint.endHere();
      } else if (since(start).compareTo(patience) > 0) {
        fail(
            "only "
                + workers.size()
                + " of "
                + Text.count(wanted, "worker")
                + " joined within "
                + patience.toSeconds()
                + " s; start each with \"rfdgm worker --join "
                + address
                + "\", or raise --wait");
      } else {
        take(next());
      }
    }
  }

  private Result runAttempts() throws InterruptedException {
    long start = System.nanoTime();
    while (result == null) {
      runAttempt();
      for (Event event; result == null && (event = events.poll()) != null; ) {
        take(event);
      }
      if (result == null) {
        prepareRecovery(since(start));
      }
    }
    return result;
  }

  private void prepareRecovery(Duration spent) {
    if (!workers.isEmpty()) {
      monitorLoop = recoveryPoint.monitorLoop(spent);
      news.warn(
          "going back to round "
              + recoveryPoint.round()
              + " with the "
              + Text.count(workers.size(), "worker")
              + " left");
    } else if (cancelled.getAsBoolean()) {
      result = recoveryPoint.endHere();
    } else {
      fail("all workers were lost; resume continues the run from its last checkpoint");
    }
  }

  /** Returns when there is a result, or a worker is lost and this attempt's monitor has stopped. */
  private void runAttempt() throws InterruptedException {
    int workerCount = workers.size();
    Placement placement = new Placement(run, workerCount);
    news.tell(
        "Placing "
            + Text.count(run.nodes(), "node")
            + " on "
            + Text.count(workerCount, "worker")
            + ", with "
            + Text.count(placement.cutEdges(), "edge")
            + " between workers");
    CoordinatorAttempt.Terms terms =
        new CoordinatorAttempt.Terms(
            ++attemptNumber,
            run,
            monitorLoop,
            recoveryPoint.latest(),
            List.copyOf(workers),
            placement);
    CountDownLatch stopped = new CountDownLatch(1);
    ActorRef<CoordinatorAttempt.Command> attempt =
        cluster
            .system()
            .systemActorOf(
                CoordinatorAttempt.create(terms, cluster, membership, events::add, stopped),
                "attempt" + attemptNumber,
                Props.empty());
    StallDetector stallDetector = new StallDetector(workerCount, run.spec().engine().stall());
    while (result == null && workers.size() == workerCount) {
      Event event = nextFromMembership();
      if (event instanceof Event.Heard heard && workers.contains(heard.beat().worker())) {
        attempt.tell(new CoordinatorAttempt.Called(heard.beat().worker(), heard.beat().attempt()));
        watch(stallDetector, heard.beat());
      }
      take(event);
    }
    attempt.tell(new CoordinatorAttempt.Stop());
    // The old monitor may be writing the checkpoint from which the next one starts.
    while (result == null && !stopped.await(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)) {
      take(events.poll());
    }
  }

  private void watch(StallDetector stallDetector, Wire.Beat beat) {
    stallDetector
        .observe(beat.worker(), beat.standing(), monitorLoop.judging(), System.nanoTime())
        .ifPresent(
            at -> fail(Failures.ofStall(run, at.laggard(), at.round(), stallDetector.limit())));
  }

  /** Workers call or are lost, so a long silence means that this JVM's own actors have died. */
  private Event nextFromMembership() throws InterruptedException {
    for (int look = 0; look < LOOKS_WITHOUT_LIFE; look++) {
      Result overdue = monitorLoop.overdue();
      if (overdue != null) {
        return new Event.Ended(overdue);
      }
      Event event = next();
      if (event != null) {
        return event;
      }
    }
    return CoordinatorMembership.DEAD;
  }

  private @Nullable Event next() throws InterruptedException {
    return events.poll(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void take(@Nullable Event event) {
    if (event instanceof Event.Joined joined) {
      workers.add(joined.worker());
      news.tell(
          "Joined: " + joined.worker().name() + " (" + workers.size() + " of " + wanted + ")");
    } else if (event instanceof Event.Lost lost) {
      workers.remove(lost.worker());
      news.warn("lost " + lost.worker().name() + ": " + lost.why());
    } else if (event instanceof Event.Refused refused) {
      news.warn("refused " + refused.worker().name() + ": " + refused.why());
    } else if (event instanceof Event.Failed failed) {
      result = monitorLoop.failure(failed.reason(), failed.cause());
    } else if (event instanceof Event.Ended ended) {
      result = ended.result();
    }
  }

  private void fail(String reason) {
    result = monitorLoop.failure(reason, null);
  }

  private static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
