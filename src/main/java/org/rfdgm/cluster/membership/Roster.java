package org.rfdgm.cluster.membership;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Who works for a job, for threads outside the coordinator's actors. Any of them may ask and wait.
 * The one that leads the job also takes the actors' events from here.
 */
@Internal
public final class Roster {
  public static final Duration LOOK_EVERY = Duration.ofMillis(100);

  /** Their addresses must fit one frame. */
  private static final int MOST_WORKERS = 1000;

  private static final int LOOKS_WITHOUT_LIFE = 600;
  private static final Duration PATIENCE_FOR_GOODBYES = Duration.ofSeconds(5);

  /** A job does not begin with a worker that has missed three calls, since it may be dead. */
  private static final Duration RECENTLY = Wire.BEAT.multipliedBy(3);

  private final ClusterSystem cluster;
  private final MembershipLog news;
  private final Vacancies vacancies;
  private final Duration patience;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final ActorRef<MembershipMessage> membership;
  private final AtomicLong numbers;

  // Guarded by this.
  private final Map<Peer, Member> members = new LinkedHashMap<>();
  private final Map<Peer, Long> lastHeard = new HashMap<>();
  private final Map<Long, DirectMessage.Reply> replies = new HashMap<>();
  private Event.@Nullable Failed failure;

  private int quietLooks;

  public Roster(
      ClusterSystem cluster,
      MembershipLog news,
      Vacancies vacancies,
      Duration patience,
      BooleanSupplier cancelled) {
    this.cluster = cluster;
    this.news = news;
    this.vacancies = vacancies;
    this.patience = patience;
    // The uid is random, which keeps this job's attempts apart from those of any other.
    numbers = new AtomicLong(cluster.self().uid() >>> 2);
    news.tell("Waiting for " + Text.count(vacancies.workers(), "worker") + ": " + joinCommand());
    membership =
        cluster.serve(CoordinatorMembership.create(cluster, vacancies, cancelled, this::add));
  }

  public static void requireCount(int workers) {
    if (workers < 1 || workers > MOST_WORKERS) {
      throw new BadInputException(
          "workers must lie between 1 and " + MOST_WORKERS + ", but is " + workers);
    }
  }

  public ClusterSystem cluster() {
    return cluster;
  }

  public MembershipLog news() {
    return news;
  }

  public Duration patience() {
    return patience;
  }

  public String joinCommand() {
    return "rfdgm worker --join " + cluster.self().address();
  }

  /** Returns the workers in the order of their joining. */
  public synchronized List<Member> members() {
    return List.copyOf(members.values());
  }

  public synchronized boolean has(Peer worker) {
    return members.containsKey(worker);
  }

  public synchronized Optional<Member> holder(String site) {
    return members.values().stream().filter(member -> member.sites().contains(site)).findFirst();
  }

  public long newAttempt() {
    return numbers.incrementAndGet();
  }

  public synchronized void add(Event event) {
    if (event instanceof Event.Received received
        && received.message() instanceof DirectMessage.Reply reply) {
      replies.put(reply.number(), reply);
      notifyAll();
      return;
    }
    if (event instanceof Event.Heard heard) {
      lastHeard.replace(heard.beat().worker(), System.nanoTime());
    } else if (event instanceof Event.Joined joined) {
      Member member = joined.member();
      members.put(member.peer(), member);
      lastHeard.put(member.peer(), System.nanoTime());
      news.tell(
          "Joined: " + member.name() + " (" + members.size() + " of " + vacancies.workers() + ")");
    } else if (event instanceof Event.Lost lost) {
      members.remove(lost.member().peer());
      lastHeard.remove(lost.member().peer());
      news.warn("lost " + lost.member().name() + ": " + lost.why());
    } else if (event instanceof Event.Refused refused) {
      news.warn("refused " + refused.worker().name() + ": " + refused.why());
    } else if (event instanceof Event.Failed failed && failure == null) {
      failure = failed;
    }
    events.add(event);
    notifyAll();
  }

  /** Says which links get the workers' traffic from now on. */
  public void route(Routes routes) {
    membership.tell(routes);
  }

  public void expel(Peer worker, String why) {
    membership.tell(new CoordinatorMembership.Expel(worker, why));
  }

  /** Waits for all workers, and returns false if {@code giveUp} came first. */
  public boolean gather(BooleanSupplier giveUp) throws ClusterFailure, InterruptedException {
    int wanted = vacancies.workers();
    await(() -> answering() >= wanted || giveUp.getAsBoolean(), patience);
    int joined = members().size();
    if (joined < wanted && !giveUp.getAsBoolean()) {
      throw new ClusterFailure(
          "only "
              + joined
              + " of "
              + Text.count(wanted, "worker")
              + " joined within "
              + patience.toSeconds()
              + " s; start each with \""
              + joinCommand()
              + "\", or raise --wait",
          null);
    }
    return joined >= wanted;
  }

  /** Returns the workers once there is one, or none if {@code giveUp} came first. */
  public synchronized List<Member> requireWorker(BooleanSupplier giveUp)
      throws ClusterFailure, InterruptedException {
    if (members.isEmpty()) {
      news.tell("Waiting " + patience.toSeconds() + " s for a new worker: " + joinCommand());
      if (!await(() -> !members.isEmpty() || giveUp.getAsBoolean(), patience)) {
        throw new ClusterFailure(
            "all workers were lost, and none joined within "
                + patience.toSeconds()
                + " s; resume continues from the last checkpoint",
            null);
      }
    }
    return members();
  }

  /** Returns whether the condition came true in time. */
  public synchronized boolean await(BooleanSupplier condition, Duration limit)
      throws ClusterFailure, InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (failure != null) {
        throw new ClusterFailure(failure.reason(), failure.cause());
      }
      if (!isWithin(limit, start)) {
        return false;
      }
      wait(LOOK_EVERY.toMillis());
    }
    return true;
  }

  public synchronized long answering() {
    return lastHeard.values().stream().filter(heard -> isWithin(RECENTLY, heard)).count();
  }

  private static boolean isWithin(Duration limit, long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime).compareTo(limit) <= 0;
  }

  /** Sends a worker the message that is made for a new number, and returns the number. */
  public long send(Member worker, LongFunction<DirectMessage> message) {
    long number = numbers.incrementAndGet();
    worker.link().tell(message.apply(number));
    return number;
  }

  /** Waits for the reply to a message, and returns null if its worker is lost first. */
  public synchronized DirectMessage.@Nullable Reply reply(Member worker, long number)
      throws ClusterFailure, InterruptedException {
    await(
        () -> replies.containsKey(number) || !has(worker.peer()), ChronoUnit.FOREVER.getDuration());
    return replies.remove(number);
  }

  public boolean hasEvent() {
    return !events.isEmpty();
  }

  /** Returns the next event, or null if none comes within a moment. One thread calls this. */
  public @Nullable Event next() throws ClusterFailure, InterruptedException {
    Event event = events.poll(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    quietLooks = event == null && !members().isEmpty() ? quietLooks + 1 : 0;
    if (quietLooks > LOOKS_WITHOUT_LIFE) {
      // Workers call or are lost, so a long silence means that this JVM's own actors have died.
      event = CoordinatorMembership.DEAD;
    }
    if (event instanceof Event.Failed failed) {
      throw new ClusterFailure(failed.reason(), failed.cause());
    }
    return event;
  }

  /** Tells all workers to exit, and waits a little for their answers. */
  public void dismiss(boolean failed, String reason) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    membership.tell(new CoordinatorMembership.Close(failed, reason, done));
    Systems.await(done, PATIENCE_FOR_GOODBYES);
    // Wakes those who still wait for a worker.
    add(new Event.Failed("the workers have been dismissed", null));
  }
}
