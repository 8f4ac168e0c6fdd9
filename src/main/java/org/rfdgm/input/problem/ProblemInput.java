package org.rfdgm.input.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * A {@code problem} block, read in two steps: the network needs the nodes that the problem names,
 * and the problem then needs the nodes that the network has.
 */
@Internal
public interface ProblemInput {
  static ProblemInput read(Section problem, long seed, List<String> notes) {
    return switch (problem.kind("l1-quadratic", "explicit", "table")) {
      case "explicit" -> new ExplicitInput(problem);
      case "table" -> new TableInput(problem, notes);
      default -> new GeneratedInput(problem, seed);
    };
  }

  /**
   * Returns the ids that the problem names, in node order, or null to leave that to the network.
   */
  @Nullable List<String> ids();

  /** Says whether a network may name nodes beyond {@link #ids()}. */
  default boolean allowsOtherNodes() {
    return false;
  }

  /** Returns the problem on the network's nodes, and notes what it holds. */
  Problem on(List<String> ids, List<String> notes);
}
