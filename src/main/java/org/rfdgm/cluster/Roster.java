package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Systems;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/**
 * The workers as the thread that leads a job knows them. That thread takes every event of the
 * coordinator's actors from here, and the list changes only as it does so.
 */
final class Roster {
  /** Their addresses must fit one frame. */
  private static final int MOST_WORKERS = 1000;

  private static final Duration LOOK_EVERY = Duration.ofMillis(100);
  private static final int LOOKS_WITHOUT_LIFE = 600;
  private static final Duration PATIENCE_FOR_GOODBYES = Duration.ofSeconds(5);

  /** A job does not begin with a worker that has missed three calls, since it may be dead. */
  private static final Duration RECENTLY = Wire.BEAT.multipliedBy(3);

  private final ClusterSystem cluster;
  private final MembershipLog news;
  private final int wanted;
  private final Duration patience;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final ActorRef<MembershipMessage> membership;

  /** When each was last heard, in the order of their joining. */
  private final Map<Peer, Long> workers = new LinkedHashMap<>();

  private int quietLooks;
  private long attempt;

  Roster(
      ClusterSystem cluster,
      MembershipLog news,
      int wanted,
      Duration patience,
      BooleanSupplier cancelled) {
    this.cluster = cluster;
    this.news = news;
    this.wanted = wanted;
    this.patience = patience;
    // The uid is random, which keeps this job's attempts apart from those of any other.
    attempt = cluster.self().uid() >>> 2;
    membership = cluster.serve(CoordinatorMembership.create(cluster, wanted, cancelled, this::add));
  }

  static void requireCount(int workers) {
    if (workers < 1 || workers > MOST_WORKERS) {
      throw new BadInputException(
          "workers must lie between 1 and " + MOST_WORKERS + ", but is " + workers);
    }
  }

  ClusterSystem cluster() {
    return cluster;
  }

  MembershipLog news() {
    return news;
  }

  List<Peer> workers() {
    return List.copyOf(workers.keySet());
  }

  long newAttempt() {
    return ++attempt;
  }

  /** Any thread may call. */
  void add(Event event) {
    events.add(event);
  }

  /** Says which links get the workers' traffic from now on. Any thread may call. */
  void route(Routes routes) {
    membership.tell(routes);
  }

  /** Waits for all workers, and returns false if {@code giveUp} came first. */
  boolean gather(BooleanSupplier giveUp) throws ClusterFailure, InterruptedException {
    news.tell("Waiting for " + Text.count(wanted, "worker") + ": " + joinCommand());
    boolean goesOn = waitFor(wanted, giveUp);
    if (goesOn && workers.size() < wanted) {
      throw new ClusterFailure(
          "only "
              + workers.size()
              + " of "
              + Text.count(wanted, "worker")
              + " joined within "
              + patience.toSeconds()
              + " s; start each with \""
              + joinCommand()
              + "\", or raise --wait",
          null);
    }
    return goesOn;
  }

  /** Waits for a worker if none is left, and returns false if {@code giveUp} came first. */
  boolean requireWorker(BooleanSupplier giveUp) throws ClusterFailure, InterruptedException {
    if (!workers.isEmpty()) {
      return true;
    }
    news.tell("Waiting " + patience.toSeconds() + " s for a new worker: " + joinCommand());
    boolean goesOn = waitFor(1, giveUp);
    if (goesOn && workers.isEmpty()) {
      throw new ClusterFailure(
          "all workers were lost, and none joined within "
              + patience.toSeconds()
              + " s; resume continues from the last checkpoint",
          null);
    }
    return goesOn;
  }

  private boolean waitFor(int count, BooleanSupplier giveUp)
      throws ClusterFailure, InterruptedException {
    long start = System.nanoTime();
    while (answering() < count && isWithin(patience, start)) {
      if (giveUp.getAsBoolean()) {
        return false;
      }
      next();
    }
    return true;
  }

  private long answering() {
    return workers.values().stream().filter(heard -> isWithin(RECENTLY, heard)).count();
  }

  private static boolean isWithin(Duration limit, long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime).compareTo(limit) <= 0;
  }

  private String joinCommand() {
    return "rfdgm worker --join " + cluster.self().address();
  }

  boolean hasEvent() {
    return !events.isEmpty();
  }

  /** Returns the next event, or null if none comes within a moment. */
  @Nullable Event next() throws ClusterFailure, InterruptedException {
    Event event = events.poll(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    quietLooks = event == null && !workers.isEmpty() ? quietLooks + 1 : 0;
    if (quietLooks > LOOKS_WITHOUT_LIFE) {
      // Workers call or are lost, so a long silence means that this JVM's own actors have died.
      event = CoordinatorMembership.DEAD;
    }
    if (event instanceof Event.Heard heard) {
      workers.replace(heard.beat().worker(), System.nanoTime());
    } else if (event instanceof Event.Joined joined) {
      workers.put(joined.worker(), System.nanoTime());
      news.tell(
          "Joined: " + joined.worker().name() + " (" + workers.size() + " of " + wanted + ")");
    } else if (event instanceof Event.Lost lost) {
      workers.remove(lost.worker());
      news.warn("lost " + lost.worker().name() + ": " + lost.why());
    } else if (event instanceof Event.Refused refused) {
      news.warn("refused " + refused.worker().name() + ": " + refused.why());
    } else if (event instanceof Event.Failed failed) {
      throw new ClusterFailure(failed.reason(), failed.cause());
    }
    return event;
  }

  /** Tells all workers to exit, and waits a little for their answers. */
  void dismiss(boolean failed, String reason) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    membership.tell(new CoordinatorMembership.Close(failed, reason, done));
    Systems.await(done, PATIENCE_FOR_GOODBYES);
  }
}
