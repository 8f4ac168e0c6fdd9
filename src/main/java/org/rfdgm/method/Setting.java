package org.rfdgm.method;

import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

/**
 * What a method may look at while it plans a run.
 *
 * @param problem every node's objective and constraints
 * @param schedule the edges of each round
 * @param union every edge that can occur
 * @param seed the run's seed
 */
public record Setting(Problem problem, Schedule schedule, Edges union, long seed) {
  @Internal
  public Setting {}
}
