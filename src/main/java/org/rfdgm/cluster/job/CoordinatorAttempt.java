package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.TopologyScheduler;
import org.rfdgm.actor.system.Lanes;
import org.rfdgm.cluster.membership.Event;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.cluster.transport.PeerProxy;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.util.Text;

/**
 * The coordinator's side of one placement: the parent of the scheduler, the monitor, and a link to
 * each worker. It gives each worker its nodes, and starts the monitor once all are ready.
 */
final class CoordinatorAttempt {
  sealed interface Command {}

  /** A worker has called, and says for which attempt it has links. */
  record Called(Peer worker, long attempt) implements Command {}

  record Stop() implements Command {}

  private record Ready() implements Command {}

  private record Ended(Result result) implements Command {}

  /**
   * What an attempt runs, and where.
   *
   * @param members in the order of their indices
   */
  record Terms(
      long number,
      Run run,
      MonitorLoop monitorLoop,
      @Nullable Checkpoint from,
      List<Member> members,
      Placement placement) {
    List<Peer> workers() {
      return members.stream().map(Member::peer).toList();
    }
  }

  private final ActorContext<Command> context;
  private final Terms terms;
  private final ClusterSystem cluster;
  private final Roster roster;
  private final Lanes lanes;
  private final ActorRef<Monitor.Command> monitor;

  /** By index. Filled before the monitor starts, and so before the scheduler looks a node up. */
  private final List<ActorRef<Object>> links = new ArrayList<>();

  private final BitSet shipped = new BitSet();
  private int ready;

  /** How many workers hold the readings of a round. The links, which share a lane, count this. */
  private final Map<Integer, Integer> holders = new HashMap<>();

  /** Returns an attempt that counts {@code stopped} down once all its actors have stopped. */
  static Behavior<Command> create(Terms terms, Roster roster, CountDownLatch stopped) {
    return Behaviors.setup(
        context -> {
          CoordinatorAttempt attempt = new CoordinatorAttempt(context, terms, roster);
          roster.route(attempt.connect());
          return Behaviors.receive(Command.class)
              .onMessage(Stop.class, stop -> Behaviors.stopped())
              .onAnyMessage(attempt::on)
              .onSignal(Terminated.class, lost -> attempt.afterLoss(lost.getRef().path().name()))
              .onSignal(PostStop.class, signal -> attempt.afterStop(stopped))
              .build();
        });
  }

  private CoordinatorAttempt(ActorContext<Command> context, Terms terms, Roster roster) {
    this.context = context;
    this.terms = terms;
    this.roster = roster;
    cluster = roster.cluster();
    // The monitor has a lane to itself, so that the links go on while it writes a checkpoint.
    lanes = new Lanes(context.getSystem(), 2);
    Run run = terms.run();
    ActorRef<TopologyScheduler.Command> scheduler =
        context.spawn(scheduler(), "scheduler", lanes.get(0));
    ActorRef<Result> replyTo = context.messageAdapter(Result.class, Ended::new);
    monitor =
        context.spawn(
            Monitor.create(run, terms.monitorLoop(), scheduler, replyTo), "monitor", lanes.get(1));
    context.watch(scheduler);
    context.watch(monitor);
  }

  private Behavior<TopologyScheduler.Command> scheduler() {
    Placement placement = terms.placement();
    if (!placement.schedulesOnWorkers()) {
      return TopologyScheduler.create(
          terms.run(), node -> links.get(placement.workerIndex(node)).narrow());
    }
    return Behaviors.receive(TopologyScheduler.Command.class)
        .onMessage(
            TopologyScheduler.Release.class,
            release -> {
              links.forEach(link -> link.tell(release.window()));
              return Behaviors.same();
            })
        .build();
  }

  private Routes connect() {
    Map<Integer, ActorRef<Object>> byWorker = new HashMap<>();
    Props lane = lanes.get(0);
    ActorRef<Command> self = context.getSelf();
    for (Peer worker : terms.workers()) {
      int workerIndex = links.size();
      Behavior<Object> link =
          PeerProxy.create(
              terms.number(),
              terms.workers().size(),
              cluster.membershipAt(worker.address()),
              message -> receive(worker, message, self),
              cause -> fail("the link to " + worker.name(), cause));
      links.add(context.spawn(link, "link" + workerIndex, lane));
      byWorker.put(workerIndex, links.get(workerIndex));
      begin(workerIndex);
    }
    return new Routes(terms.number(), byWorker);
  }

  /** Runs on a link's lane. */
  private void receive(Peer worker, Object message, ActorRef<Command> self) {
    if (message instanceof Setup.Ready) {
      self.tell(new Ready());
    } else if (message instanceof Setup.Held held) {
      if (holders.merge(held.round(), 1, Integer::sum) == terms.placement().busyWorkers().length) {
        holders.remove(held.round());
        monitor.tell(
            new Monitor.Gathered(
                new HeldReadings(held.round(), terms.placement(), terms.members(), roster)));
      }
    } else if (message instanceof Monitor.NodeFailed failed) {
      String reason = Text.inert(failed.reason()) + " (on " + worker.name() + ")";
      monitor.tell(new Monitor.NodeFailed(failed.node(), failed.round(), reason, failed.cause()));
    } else {
      monitor.tell((Monitor.Report) message);
    }
  }

  private void fail(String what, Throwable cause) {
    roster.add(Event.Failed.of(what, cause));
  }

  private Behavior<Command> on(Command command) {
    try {
      if (command instanceof Called called) {
        onCall(terms.workers().indexOf(called.worker()), called.attempt());
      } else if (command instanceof Ended ended) {
        roster.add(new Event.Ended(ended.result()));
      } else if (command instanceof Ready && ++ready == links.size()) {
        monitor.tell(new Monitor.Start());
      }
    } catch (RuntimeException | Error e) {
      fail("placing the nodes", e);
    }
    return Behaviors.same();
  }

  private void onCall(int workerIndex, long attempt) {
    if (attempt != terms.number()) {
      begin(workerIndex);
    } else if (!shipped.get(workerIndex)) {
      shipped.set(workerIndex);
      terms.placement().ship(workerIndex, terms.from(), links.get(workerIndex)::tell);
    }
  }

  private void begin(int workerIndex) {
    List<String> addresses = new ArrayList<>();
    terms.workers().forEach(worker -> addresses.add(worker.address()));
    addresses.add(cluster.self().address());
    cluster
        .membershipAt(addresses.get(workerIndex))
        .tell(
            new Wire.Begin(
                terms.number(), workerIndex, addresses, terms.placement().workload(workerIndex)));
  }

  private Behavior<Command> afterLoss(String child) {
    roster.add(new Event.Failed("the " + child + " stopped before the run had ended", null));
    return Behaviors.same();
  }

  private Behavior<Command> afterStop(CountDownLatch stopped) {
    lanes.close();
    stopped.countDown();
    return Behaviors.same();
  }
}
