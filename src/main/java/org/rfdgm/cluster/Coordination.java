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
import org.rfdgm.run.Conductor;
import org.rfdgm.run.Failures;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.Text;

/**
 * Leads one run on the caller's thread: waits for the workers, and then runs one epoch after
 * another, each from the last checkpoint on the workers that are left, until there is a result.
 */
final class Coordination {
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);
  private static final int LOOKS_WITHOUT_LIFE = 600;
  private static final Duration PATIENCE_FOR_GOODBYES = Duration.ofSeconds(5);

  private final Run run;
  private final Rollback rollback;
  private final BooleanSupplier cancelled;
  private final Station station;
  private final News news;
  private final int wanted;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final ActorRef<Post> roster;
  private final List<Peer> workers = new ArrayList<>();
  private Conductor conductor;
  private long epochNumber;
  private @Nullable Result result;

  Coordination(
      Run run,
      Rollback rollback,
      BooleanSupplier cancelled,
      Station station,
      News news,
      int wanted) {
    this.run = run;
    this.rollback = rollback;
    this.cancelled = cancelled;
    this.station = station;
    this.news = news;
    this.wanted = wanted;
    conductor = rollback.conductor(Duration.ZERO);
    // The uid is random, which keeps this run's epochs apart from those of any other.
    epochNumber = station.self().uid() >>> 2;
    roster = station.serve(Roster.create(station, wanted, cancelled, events::add));
  }

  Result lead(Duration patience) {
    Result outcome;
    try {
      gather(patience);
      outcome = runEpochs();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      outcome = conductor.failure("its thread was interrupted", null);
    } catch (RuntimeException | Error e) {
      outcome = conductor.failure(Failures.describe(e), e);
    }
    boolean failed = outcome.status() == Status.FAILED;
    String reason =
        failed
            ? "the run failed: " + outcome.reason()
            : "The run has ended: " + outcome.status().word();
    CompletableFuture<Void> done = new CompletableFuture<>();
    roster.tell(new Roster.Close(failed, reason, done));
    Systems.await(done, PATIENCE_FOR_GOODBYES);
    return outcome;
  }

  private void gather(Duration patience) throws InterruptedException {
    String address = station.self().address();
    news.tell("Waiting for " + Text.count(wanted, "worker") + ": rfdgm worker --join " + address);
    long start = System.nanoTime();
    while (result == null && workers.size() < wanted) {
      if (cancelled.getAsBoolean()) {
        result = rollback.endHere();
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

  private Result runEpochs() throws InterruptedException {
    long start = System.nanoTime();
    while (result == null) {
      runEpoch();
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
      conductor = rollback.conductor(spent);
      news.warn(
          "going back to round "
              + rollback.round()
              + " with the "
              + Text.count(workers.size(), "worker")
              + " left");
    } else if (cancelled.getAsBoolean()) {
      result = rollback.endHere();
    } else {
      fail("all workers were lost; resume continues the run from its last checkpoint");
    }
  }

  /** Returns when there is a result, or a worker is lost and this epoch's monitor has stopped. */
  private void runEpoch() throws InterruptedException {
    int seats = workers.size();
    Placement placement = new Placement(run, seats);
    news.tell(
        "Placing "
            + Text.count(run.nodes(), "node")
            + " on "
            + Text.count(seats, "worker")
            + ", with "
            + Text.count(placement.cutEdges(), "edge")
            + " between workers");
    Epoch.Terms terms =
        new Epoch.Terms(
            ++epochNumber, run, conductor, rollback.latest(), List.copyOf(workers), placement);
    CountDownLatch stopped = new CountDownLatch(1);
    ActorRef<Epoch.Command> epoch =
        station
            .system()
            .systemActorOf(
                Epoch.create(terms, station, roster, events::add, stopped),
                "epoch" + epochNumber,
                Props.empty());
    Standstill standstill = new Standstill(seats, run.spec().engine().stall());
    while (result == null && workers.size() == seats) {
      Event event = nextFromRoster();
      if (event instanceof Event.Heard heard && workers.contains(heard.beat().worker())) {
        epoch.tell(new Epoch.Called(heard.beat().worker(), heard.beat().epoch()));
        watch(standstill, heard.beat());
      }
      take(event);
    }
    epoch.tell(new Epoch.Stop());
    // The old monitor may be writing the checkpoint from which the next one starts.
    while (result == null && !stopped.await(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)) {
      take(events.poll());
    }
  }

  private void watch(Standstill standstill, Wire.Beat beat) {
    standstill
        .observe(beat.worker(), beat.standing(), conductor.judging(), System.nanoTime())
        .ifPresent(at -> fail(Failures.ofStall(run, at.laggard(), at.round(), standstill.limit())));
  }

  /** Workers call or are lost, so a long silence means that this JVM's own actors have died. */
  private Event nextFromRoster() throws InterruptedException {
    for (int look = 0; look < LOOKS_WITHOUT_LIFE; look++) {
      Event event = next();
      if (event != null) {
        return event;
      }
    }
    return Roster.DEAD;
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
      result = conductor.failure(failed.reason(), failed.cause());
    } else if (event instanceof Event.Ended ended) {
      result = ended.result();
    }
  }

  private void fail(String reason) {
    result = conductor.failure(reason, null);
  }

  private static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
