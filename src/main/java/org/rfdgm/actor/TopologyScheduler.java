package org.rfdgm.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.NodeChange;
import org.rfdgm.change.Timeline;
import org.rfdgm.engine.Failures;
import org.rfdgm.engine.LinkPlanner;
import org.rfdgm.method.Links;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Run;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;

/**
 * Announces each round's edges and weights, telling each node only its own. One message covers a
 * window of rounds, so there is no barrier per round.
 */
public final class TopologyScheduler {
  /** What the scheduler is told. */
  public sealed interface Command {}

  /**
   * The monitor's leave to run more rounds.
   *
   * @param window the rounds to announce
   * @param replyTo who is told if the schedule throws
   */
  public record Release(Window window, ActorRef<Monitor.Command> replyTo) implements Command {}

  private TopologyScheduler() {}

  /**
   * Returns a scheduler that takes the edges from a schedule and their weights from a plan.
   *
   * @param nodes finds a node's actor by its index
   */
  public static Behavior<Command> create(
      Schedule schedule, Plan plan, IntFunction<ActorRef<NodeActor.Command>> nodes) {
    return create(schedule, plan, nodes, node -> true);
  }

  /** Returns a scheduler for the nodes of one worker. */
  @Internal
  public static Behavior<Command> create(
      Schedule schedule,
      Plan plan,
      IntFunction<ActorRef<NodeActor.Command>> nodes,
      IntPredicate served) {
    return create(schedule, plan, null, nodes, served);
  }

  /** Returns the scheduler of a whole run, which also tells each node of its own changes. */
  @Internal
  public static Behavior<Command> create(Run run, IntFunction<ActorRef<NodeActor.Command>> nodes) {
    return create(run.spec().schedule(), run.plan(), run.timeline(), nodes, node -> true);
  }

  private static Behavior<Command> create(
      Schedule schedule,
      Plan plan,
      @Nullable Timeline timeline,
      IntFunction<ActorRef<NodeActor.Command>> nodes,
      IntPredicate served) {
    return Behaviors.setup(
        context -> {
          LinkPlanner planner = new LinkPlanner(schedule, plan, served);
          return Behaviors.receive(Command.class)
              .onMessage(
                  Release.class, release -> announce(release, planner, timeline, nodes, served))
              .build();
        });
  }

  private static Behavior<Command> announce(
      Release release,
      LinkPlanner planner,
      @Nullable Timeline timeline,
      IntFunction<ActorRef<NodeActor.Command>> nodes,
      IntPredicate served) {
    Window window = release.window();
    try {
      if (timeline != null) {
        for (NodeChange change : timeline.changesBefore(window.from(), window.to())) {
          nodes
              .apply(change.node())
              .tell(
                  new NodeActor.Change(
                      change.node(), window.from(), change.joins(), change.problem()));
        }
      }
      Links[] links = timeline == null ? planner.plan(window) : planner.plan(window, timeline);
      for (int i = 0; i < links.length; i++) {
        if (served.test(i)) {
          nodes.apply(i).tell(new NodeActor.Announce(i, window, links[i]));
        }
      }
    } catch (RuntimeException | Error e) {
      release.replyTo().tell(new Monitor.Abort("the schedule failed: " + Failures.describe(e), e));
    }
    return Behaviors.same();
  }
}
