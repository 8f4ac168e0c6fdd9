package org.rfdgm.compare;

import java.util.Arrays;
import java.util.Optional;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.support.Internal;

/** Notices a user's method that stands still in the rounds in which a node hears nothing. */
@Internal
public final class IdleRounds {
  /** Bounds the search for such a round, in nodes and links looked at. */
  private static final int MOST_EXAMINED = 1_000_000;

  private IdleRounds() {}

  /** Returns the run with the {@link #warning} among its own, if there is one. */
  public static Run warned(Run run) {
    return warning(run).map(run::withWarning).orElse(run);
  }

  /** Returns a warning if the run has such rounds and its method does not say what they do. */
  public static Optional<String> warning(Run run) {
    Method method = run.spec().method();
    if (Methods.isBuiltIn(method) || !lacksIdle(run) || !occur(run)) {
      return Optional.empty();
    }
    return Optional.of(
        "method "
            + method.name()
            + " does not override NodeState.idle, so a node takes no step in a round without"
            + " links, while most built-in methods do; if that is meant, override idle with an"
            + " empty body");
  }

  private static boolean occur(Run run) {
    Schedule schedule = run.plan().uses(run.spec().schedule());
    if (!schedule.punctual()) {
      return true;
    }
    long examined = 0;
    for (int round = 0; round < run.spec().stop().rounds() && examined < MOST_EXAMINED; round++) {
      Edges edges = schedule.edges(round).undirected();
      if (Arrays.stream(edges.degrees(run.nodes())).anyMatch(degree -> degree == 0)) {
        return true;
      }
      examined += run.nodes() + edges.size();
    }
    return false;
  }

  private static boolean lacksIdle(Run run) {
    try {
      NodeState state = run.spec().method().start(run.site(0));
      return state.getClass().getMethod("idle", int.class, int.class).getDeclaringClass()
          == NodeState.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every NodeState has idle", e);
    } catch (RuntimeException | LinkageError | AssertionError cannotStart) {
      return false; // The run fails on it too, and names the node.
    }
  }
}
