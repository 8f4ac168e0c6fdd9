package org.rfdgm.compare;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.support.Internal;

/** Notices a user's method that stands still in the rounds in which a node has no links. */
@Internal
public final class IdleRounds {
  private static final int ROUNDS_EXAMINED = 20;

  private IdleRounds() {}

  /** Returns a warning if the run has such rounds and its method does not say what they do. */
  public static Optional<String> warning(Run run) {
    Method method = run.spec().method();
    if (Methods.isBuiltIn(method) || !occur(run) || overridesIdle(method.start(run.site(0)))) {
      return Optional.empty();
    }
    return Optional.of(
        "it does not override NodeState.idle, so a node takes no step in a round without links,"
            + " while most built-in methods do; if that is meant, override idle with an empty body");
  }

  private static boolean occur(Run run) {
    Schedule schedule = run.plan().uses(run.spec().schedule());
    return IntStream.range(0, ROUNDS_EXAMINED)
        .flatMap(round -> Arrays.stream(schedule.edges(round).undirected().degrees(run.nodes())))
        .anyMatch(degree -> degree == 0);
  }

  private static boolean overridesIdle(NodeState state) {
    try {
      return state.getClass().getMethod("idle", int.class, int.class).getDeclaringClass()
          != NodeState.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every NodeState has idle", e);
    }
  }
}
