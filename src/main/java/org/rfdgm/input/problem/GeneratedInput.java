package org.rfdgm.input.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.MovingOptimum;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.settings.RunMemory;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The keys of the paper's problem (31), which is drawn from the seed. */
final class GeneratedInput implements ProblemKind {
  private final Section problem;
  private final long seed;
  private final int dimension;
  private final int rank;
  private final double ridge;
  private final boolean tightBoxes;

  GeneratedInput(Section problem, long seed) {
    this.problem = problem.allow("dimension", "rank", "ridge", "boxes", "nodes", "drift");
    this.seed = seed;
    dimension = problem.get("dimension").integer(1, Limits.DIMENSION);
    ConfigEntry givenRank = problem.get("rank");
    rank =
        givenRank.is("auto") ? L1Quadratic.defaultRank(dimension) : givenRank.integer(0, dimension);
    ridge = problem.get("ridge").nonNegative();
    tightBoxes = problem.get("boxes").choice("loose", "tight").equals("tight");
  }

  @Override
  public @Nullable List<String> ids() {
    ConfigEntry nodes = problem.get("nodes");
    if (nodes.is("auto")) {
      return null;
    }
    int count = nodes.integer(1, Limits.NODES);
    problem.require(
        () -> Limits.requireHeap("a run of " + Text.count(count, "node"), count * bytesPerNode()));
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  @Override
  public double bytesPerNode() {
    return RunMemory.perNode(dimension) + RunMemory.perMatrix(dimension);
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    Problem drawn = drawn(ids);
    if (!problem.has("drift")) {
      return drawn;
    }
    Section drift = problem.section("drift").allow("amplitude", "period", "stages", "rounds");
    MovingOptimum moving =
        new MovingOptimum(
            drawn, drift.get("amplitude").nonNegative(), drift.get("period").positive(), seed);
    int stages = drift.get("stages").integer(1, Changes.MOST_STAGES);
    int rounds = drift.get("rounds").integer(1, Limits.ROUNDS);
    return drift.check(() -> drawn.withChanges(Changes.none().stream(stages, rounds, moving::at)));
  }

  private Problem drawn(List<String> ids) {
    return problem
        .check(() -> L1Quadratic.generate(ids, dimension, rank, ridge, tightBoxes, seed))
        .withDescription(
            "The paper's problem (31) in %s, drawn from the seed: a quadratic of rank %s%s, an l1 norm and a %s box at each node."
                .formatted(
                    Text.count(dimension, "variable"),
                    rank,
                    ridge > 0 ? " plus a ridge of " + Text.number(ridge) : "",
                    tightBoxes ? "tight" : "loose"));
  }
}
