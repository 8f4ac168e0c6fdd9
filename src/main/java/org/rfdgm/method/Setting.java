package org.rfdgm.method;

import java.util.function.Supplier;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/** What a method may look at while it plans a run. */
public final class Setting {
  private final Problem problem;
  private final Schedule schedule;
  private final Edges union;
  private final long seed;
  private final Supplier<Geometry> geometry;

  @Internal
  public Setting(
      Problem problem, Schedule schedule, Edges union, long seed, Supplier<Geometry> geometry) {
    this.problem = problem;
    this.schedule = schedule;
    this.union = union;
    this.seed = seed;
    this.geometry = geometry;
  }

  /** Returns every node's objective and constraints, in the coordinates of {@link Site}. */
  public Problem problem() {
    return problem;
  }

  /** Returns the edges of each round. */
  public Schedule schedule() {
    return schedule;
  }

  /** Returns every edge that can occur. */
  public Edges union() {
    return union;
  }

  /** Returns the run's seed. */
  public long seed() {
    return seed;
  }

  /** Returns the frame that the problem is shown in, and the sizes that are typical there. */
  @Internal
  public Geometry geometry() {
    return geometry.get();
  }
}
