package org.rfdgm.change;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;

/** The few problems of a stream that are in use. Any thread may call. */
final class StreamWindow {
  /** The scheduler is at most two windows of rounds ahead of the monitor. */
  private static final int KEPT = 4;

  private record Built(int stage, Problem problem) {}

  private final Changes.Stream stream;
  private final Problem given;
  private final Deque<Built> recent = new ArrayDeque<>();

  StreamWindow(Changes.Stream stream, Problem given) {
    this.stream = stream;
    this.given = given;
  }

  IntStream rounds() {
    return IntStream.range(0, stream.stages()).map(stage -> stage * stream.rounds());
  }

  boolean advances(int from, int to) {
    return stageAt(from) != stageAt(to);
  }

  private int stageAt(int round) {
    return Math.min(round / stream.rounds(), stream.stages() - 1);
  }

  synchronized Problem at(int round) {
    int stage = stageAt(round);
    for (Built built : recent) {
      if (built.stage() == stage) {
        return built.problem();
      }
    }
    if (recent.size() == KEPT) {
      recent.removeLast();
    }
    recent.addFirst(new Built(stage, checked(stage)));
    return recent.getFirst().problem();
  }

  private Problem checked(int stage) {
    Problem problem = stream.problems().apply(stage);
    boolean same =
        problem.size() == given.size()
            && problem.dimension() == given.dimension()
            && (!given.partitioned() || problem.variables().equals(given.variables()));
    for (int i = 0; same && i < given.size(); i++) {
      LocalProblem node = problem.nodes().get(i);
      same =
          node.id().equals(given.nodes().get(i).id())
              && Arrays.equals(node.variables(), given.nodes().get(i).variables());
    }
    if (!same) {
      throw new BadInputException(
          "the stream's problem "
              + stage
              + " must have the nodes and the variables of the problem that it changes, in the same order");
    }
    return problem;
  }
}
