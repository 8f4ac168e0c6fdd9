package org.rfdgm.input.problem;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.settings.RunMemory;

/** The keys of one kind of problem. {@link ProblemInput} describes the methods. */
interface ProblemKind {
  @Nullable List<String> ids();

  default boolean allowsOtherNodes() {
    return false;
  }

  default @Nullable Supplier<Edges> links() {
    return null;
  }

  default double bytesPerNode() {
    return RunMemory.perNode(1);
  }

  Problem on(List<String> ids, List<String> notes);

  default void requireOptimumAmong(int[] members, List<String> notes) {}
}
