package org.rfdgm.cluster;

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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Lanes;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.TopologyScheduler;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Conductor;
import org.rfdgm.run.Failures;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.support.Text;

/**
 * The coordinator's side of one placement: the parent of the scheduler, the monitor, and a link to
 * each worker. It gives each worker its nodes, and starts the monitor once all are ready.
 */
final class Epoch {
  sealed interface Command {}

  /** A worker has called, and says for which epoch it has links. */
  record Called(Peer worker, long epoch) implements Command {}

  record Stop() implements Command {}

  private record Ready() implements Command {}

  private record Ended(Result result) implements Command {}

  /**
   * What an epoch runs, and where.
   *
   * @param workers in the order of their seats
   */
  record Terms(
      long number,
      Run run,
      Conductor conductor,
      @Nullable Checkpoint from,
      List<Peer> workers,
      Placement placement) {}

  private final ActorContext<Command> context;
  private final Terms terms;
  private final Station station;
  private final Consumer<Event> events;
  private final Lanes lanes;
  private final ActorRef<Monitor.Command> monitor;

  /** By seat. Filled before the monitor starts, and so before the scheduler looks a node up. */
  private final List<ActorRef<Object>> links = new ArrayList<>();

  private final BitSet shipped = new BitSet();
  private int ready;

  /** Returns an epoch that counts {@code stopped} down once all its actors have stopped. */
  static Behavior<Command> create(
      Terms terms,
      Station station,
      ActorRef<Post> roster,
      Consumer<Event> events,
      CountDownLatch stopped) {
    return Behaviors.setup(
        context -> {
          Epoch epoch = new Epoch(context, terms, station, events);
          roster.tell(epoch.connect());
          return Behaviors.receive(Command.class)
              .onMessage(Stop.class, stop -> Behaviors.stopped())
              .onAnyMessage(epoch::on)
              .onSignal(Terminated.class, lost -> epoch.afterLoss(lost.getRef().path().name()))
              .onSignal(PostStop.class, signal -> epoch.afterStop(stopped))
              .build();
        });
  }

  private Epoch(
      ActorContext<Command> context, Terms terms, Station station, Consumer<Event> events) {
    this.context = context;
    this.terms = terms;
    this.station = station;
    this.events = events;
    // The monitor has a lane to itself, so that the links go on while it writes a checkpoint.
    lanes = new Lanes(context.getSystem(), 2);
    Run run = terms.run();
    ActorRef<TopologyScheduler.Command> scheduler =
        context.spawn(
            TopologyScheduler.create(
                run.spec().schedule(),
                run.plan(),
                node -> links.get(terms.placement().seat(node)).narrow()),
            "scheduler",
            lanes.get(0));
    ActorRef<Result> replyTo = context.messageAdapter(Result.class, Ended::new);
    monitor =
        context.spawn(
            Monitor.create(run, terms.conductor(), scheduler, replyTo), "monitor", lanes.get(1));
    context.watch(scheduler);
    context.watch(monitor);
  }

  private Routes connect() {
    Map<Integer, ActorRef<Object>> bySeat = new HashMap<>();
    Props lane = lanes.get(0);
    ActorRef<Command> self = context.getSelf();
    for (Peer worker : terms.workers()) {
      int seat = links.size();
      Behavior<Object> link =
          Link.create(
              terms.number(),
              terms.workers().size(),
              station.post(worker.address()),
              letter -> receive(worker, letter, self),
              cause -> fail("the link to " + worker.name(), cause));
      links.add(context.spawn(link, "link" + seat, lane));
      bySeat.put(seat, links.get(seat));
      begin(seat);
    }
    return new Routes(terms.number(), bySeat);
  }

  /** Runs on a link's lane. */
  private void receive(Peer worker, Object letter, ActorRef<Command> self) {
    if (letter instanceof Setup.Ready) {
      self.tell(new Ready());
    } else if (letter instanceof Monitor.NodeFailed failed) {
      String reason = Text.inert(failed.reason()) + " (on " + worker.name() + ")";
      monitor.tell(new Monitor.NodeFailed(failed.node(), failed.round(), reason, failed.cause()));
    } else {
      monitor.tell((Monitor.Report) letter);
    }
  }

  private void fail(String what, Throwable cause) {
    events.accept(new Event.Failed(what + " failed: " + Failures.describe(cause), cause));
  }

  private Behavior<Command> on(Command command) {
    try {
      if (command instanceof Called called) {
        onCall(terms.workers().indexOf(called.worker()), called.epoch());
      } else if (command instanceof Ended ended) {
        events.accept(new Event.Ended(ended.result()));
      } else if (command instanceof Ready && ++ready == links.size()) {
        monitor.tell(new Monitor.Start());
      }
    } catch (RuntimeException | Error e) {
      fail("placing the nodes", e);
    }
    return Behaviors.same();
  }

  private void onCall(int seat, long epoch) {
    if (epoch != terms.number()) {
      begin(seat);
    } else if (!shipped.get(seat)) {
      shipped.set(seat);
      terms.placement().ship(seat, terms.from(), links.get(seat)::tell);
    }
  }

  private void begin(int seat) {
    List<String> addresses = new ArrayList<>();
    terms.workers().forEach(worker -> addresses.add(worker.address()));
    addresses.add(station.self().address());
    station
        .post(addresses.get(seat))
        .tell(new Wire.Begin(terms.number(), seat, addresses, terms.placement().workload(seat)));
  }

  private Behavior<Command> afterLoss(String child) {
    events.accept(new Event.Failed("the " + child + " stopped before the run had ended", null));
    return Behaviors.same();
  }

  private Behavior<Command> afterStop(CountDownLatch stopped) {
    lanes.close();
    stopped.countDown();
    return Behaviors.same();
  }
}
