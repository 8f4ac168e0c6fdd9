package org.rfdgm.method.supervision;

import java.util.function.IntFunction;
import org.rfdgm.method.Reading;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Portable;

/**
 * A question about all nodes' readings that each group of nodes can answer for itself. An answer
 * holds sums and then maxima of numbers that are at least 0, so answers merge. A query belongs to
 * one thread.
 */
@Internal
public interface Query extends Portable {
  int sums();

  default int maxima() {
    return 0;
  }

  /** Takes one node into an answer. */
  void add(Reading reading, LocalProblem problem, double[] answer);

  /** Returns the answer of a group, whose readings are in node order. */
  default double[] answer(Reading[] group, IntFunction<LocalProblem> problems) {
    double[] answer = new double[sums() + maxima()];
    for (Reading reading : group) {
      add(reading, problems.apply(reading.node()), answer);
    }
    return answer;
  }
}
