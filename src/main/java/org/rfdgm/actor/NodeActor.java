package org.rfdgm.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.engine.Failures;
import org.rfdgm.engine.NodeRunner;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;
import org.rfdgm.util.HeapWatch;

/**
 * One node of the network. It holds its method's state (x, w, γ and κ under RFDGM), solves its own
 * argmax, and exchanges messages with its current neighbors only. It takes a round's step once it
 * has heard all of them, except those whose message is lost. A message that the network delays is
 * held here until it is due. Rounds without neighbors cost the node nothing. Under an asynchronous
 * clock it steps at the announced moments instead, with the messages that have arrived by then.
 *
 * <p>An early message is kept. A stale one changes nothing, nor does a repeated one where nodes
 * wait. If the method throws, the node tells the monitor and stops.
 */
public final class NodeActor {
  /** What a node is told. */
  public sealed interface Command {
    /** Returns the index of the node that the message is for. */
    int to();
  }

  /**
   * The scheduler's word on a window of rounds. Windows arrive in order.
   *
   * @param to the node's index
   * @param window the rounds, and when to report
   * @param links this node's own neighbors and weights in them
   */
  public record Announce(int to, Window window, Links links) implements Command {}

  /**
   * The scheduler's word on a change of the node itself, just before the window that begins with
   * it. A departure needs none: the node is off in its windows, and no other has a link to it.
   *
   * @param to the node's index
   * @param round the first that the change holds for
   * @param joins whether the node was absent until then
   * @param problem its new one, or null if that stays
   */
  @Internal
  public record Change(int to, int round, boolean joins, @Nullable LocalProblem problem)
      implements Command {}

  /**
   * A neighbor's message: x + κw under RFDGM.
   *
   * @param from the sender's index
   * @param to the receiver's index
   * @param round the round that it belongs to
   * @param values never changed once sent
   */
  public record Share(int from, int to, int round, double[] values) implements Command {}

  /**
   * Returns a node at round 0.
   *
   * @param nodes finds a node's actor by its index; asked for current neighbors only
   */
  public static Behavior<Command> create(
      Method method,
      Site site,
      IntFunction<ActorRef<Command>> nodes,
      ActorRef<Monitor.Command> monitor) {
    return create(
        method, site, null, new Wiring(nodes, monitor, new NodeProgress(site.index() + 1)));
  }

  /** Returns a node that continues from a saved state, if there is one. */
  @Internal
  public static Behavior<Command> create(
      Method method, Site site, byte @Nullable [] saved, Wiring wiring) {
    return Behaviors.setup(context -> start(method, site, saved, wiring));
  }

  /** What all nodes of one JVM share. */
  @Internal
  public record Wiring(
      IntFunction<ActorRef<Command>> nodes,
      ActorRef<Monitor.Command> monitor,
      NodeProgress progress)
      implements NodeRunner.Outbox {
    @Override
    public void share(int from, int to, int round, double[] values) {
      nodes.apply(to).tell(new Share(from, to, round, values));
    }

    @Override
    public void report(Reading reading, byte @Nullable [] state) {
      monitor.tell(new Monitor.Report(reading, state));
    }
  }

  /** Akka's builders would put two more objects between each message and its node. */
  private final class Running extends ExtensibleBehavior<Command> {
    @Override
    public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
      return on(command);
    }

    @Override
    public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
      return Behaviors.unhandled();
    }
  }

  private final int index;
  private final NodeRunner runner;
  private final Wiring wiring;

  /** The scheduler's messages, in their order. */
  private final Deque<Command> announced = new ArrayDeque<>(2);

  /** Messages for rounds past the open window. */
  private final List<Share> early = new ArrayList<>(0);

  private @Nullable Window open;

  private NodeActor(int index, NodeRunner runner, Wiring wiring) {
    this.index = index;
    this.runner = runner;
    this.wiring = wiring;
  }

  private static Behavior<Command> start(
      Method method, Site site, byte @Nullable [] saved, Wiring wiring) {
    int index = site.index();
    wiring.progress().register(Thread.currentThread());
    if (wiring.progress().cancelled()) {
      return Behaviors.ignore();
    }
    wiring.progress().enter(index, 0);
    try {
      NodeActor node = new NodeActor(index, new NodeRunner(method, site, saved, wiring), wiring);
      wiring.progress().leave(index, node.runner.roundsDone());
      return node.new Running();
    } catch (RuntimeException | Error e) {
      return failed(wiring, index, 0, e);
    }
  }

  private static Behavior<Command> failed(Wiring wiring, int index, int round, Throwable cause) {
    HeapWatch.note(cause);
    if (wiring.progress().cancelled()) {
      return Behaviors.ignore();
    }
    wiring.monitor().tell(new Monitor.NodeFailed(index, round, Failures.describe(cause), cause));
    return Behaviors.stopped();
  }

  private Behavior<Command> on(Command command) {
    if (wiring.progress().cancelled()) {
      return Behaviors.ignore();
    }
    wiring.progress().enter(index, runner.roundsDone());
    try {
      if (command instanceof Share share) {
        hear(share);
      } else {
        announced.add(command);
      }
      advance();
    } catch (RuntimeException | Error e) {
      return failed(wiring, index, runner.roundsDone(), e);
    }
    wiring.progress().leave(index, runner.roundsDone());
    return Behaviors.same();
  }

  private void hear(Share share) {
    if (open != null && share.round() < open.to()) {
      runner.hear(share.from(), share.round(), share.values());
    } else if (share.round() >= runner.roundsDone()) {
      early.add(share);
    }
  }

  /** Runs until a neighbor or a window is missing. In an open window a round is always sent. */
  private void advance() {
    while (true) {
      Window window = open;
      if (window == null) {
        window = openNext();
        if (window == null) {
          return;
        }
      } else if (runner.ready()) {
        runner.receive();
      } else {
        return;
      }
      if (runner.nextRound() < window.to()) {
        runner.send();
      } else {
        runner.close();
        open = null;
      }
    }
  }

  private @Nullable Window openNext() {
    while (open == null && !announced.isEmpty()) {
      Command word = announced.remove();
      if (word instanceof Change change && change.round() == runner.roundsDone()) {
        runner.change(change.joins(), change.problem());
      } else if (word instanceof Announce next && next.window().from() == runner.roundsDone()) {
        open = next.window();
        runner.open(next.window(), next.links());
        int waiting = early.size();
        for (int k = 0; k < waiting; k++) {
          hear(early.get(k));
        }
        early.subList(0, waiting).clear();
      }
    }
    return open;
  }
}
