package org.rfdgm.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.program.ProgramSum;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/**
 * Names a few sets that have no common point, in a problem that is known to be infeasible. Each is
 * found by bisection, as the one with which the sets so far first exclude each other.
 */
final class ConflictingSets {
  /** A longer list would not help the reader. */
  private static final int MOST_SETS = 8;

  /** Each set takes several searches for a feasible point, which are slow with more variables. */
  private static final int MOST_VARIABLES = 100;

  private record Owned(LocalProblem node, int index) {
    LocalProblem alone() {
      return new LocalProblem(
          node.id(), node.dimension(), List.of(), List.of(node.constraints().get(index)));
    }

    String name() {
      return (node.constraints().size() == 1 ? "the constraint" : "constraint " + (index + 1))
          + " of node "
          + Text.quote(node.id());
    }
  }

  private ConflictingSets() {}

  /** Returns the reason in words, or nothing if no short list is proved to conflict. */
  static Optional<String> of(Problem problem) {
    if (problem.dimension() > MOST_VARIABLES || problem.provenance().tellsInfeasibility()) {
      return Optional.empty();
    }
    List<Owned> candidates = new ArrayList<>();
    for (LocalProblem node : problem.nodes()) {
      for (int index = 0; index < node.constraints().size(); index++) {
        candidates.add(new Owned(node, index));
      }
    }
    List<Owned> found = new ArrayList<>();
    while (!candidates.isEmpty() && found.size() < MOST_SETS) {
      int low = 0;
      int high = candidates.size() - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (conflict(problem, candidates.subList(0, middle + 1), found)) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      found.add(0, candidates.get(high));
      candidates.subList(high, candidates.size()).clear();
      if (conflict(problem, List.of(), found)) {
        return Optional.of(
            "the problem is infeasible: no point meets "
                + found.stream().map(Owned::name).collect(Collectors.joining(" and ")));
      }
    }
    return Optional.empty();
  }

  private static boolean conflict(Problem problem, List<Owned> some, List<Owned> others) {
    Cancellation.check();
    List<Owned> sets = Stream.concat(some.stream(), others.stream()).toList();
    return Minimizer.feasiblePoint(program(problem, sets)).status() == Minimum.Status.INFEASIBLE;
  }

  private static Program program(Problem problem, List<Owned> sets) {
    if (!problem.partitioned()) {
      return Programs.constraints(sets.stream().map(Owned::alone).toList(), 0);
    }
    ProgramSum sum = new ProgramSum(problem.dimension());
    sets.forEach(set -> sum.add(Programs.of(List.of(set.alone())), set.node().variables()));
    return sum.finish();
  }
}
