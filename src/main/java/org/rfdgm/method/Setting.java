package org.rfdgm.method;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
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
  private volatile boolean lookedAhead;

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

  /** Returns the edges of each round. A plan that reads those of a changing network is marked. */
  public Schedule schedule() {
    return Schedules.watched(schedule, () -> lookedAhead = true);
  }

  /** Returns every edge that can occur. Likewise. */
  public Edges union() {
    lookedAhead = true;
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

  /** Whether every round has the same links. */
  @Internal
  public boolean hasFixedGraph() {
    return schedule.period() > 0
        && IntStream.range(0, schedule.period())
            .allMatch(round -> schedule.edges(round).size() == union.size());
  }

  /** Returns the same setting, as yet unread. */
  @Internal
  public Setting unread() {
    return new Setting(problem, schedule, union, seed, geometry);
  }

  /** Whether a reader has learnt of links that a node could not know in round 0. */
  @Internal
  public boolean hasShownTheFuture() {
    return lookedAhead && !hasFixedGraph();
  }
}
