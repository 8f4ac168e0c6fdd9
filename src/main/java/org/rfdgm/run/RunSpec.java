package org.rfdgm.run;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Everything that a user says about a run.
 *
 * @param reference whether a centralized solver computes F*
 * @param checkpointEvery the wall time between checkpoints, or null for no checkpoints at all
 * @param warnings what may have been misread in the input
 */
@Internal
public record RunSpec(
    Problem problem,
    Schedule schedule,
    Method method,
    long seed,
    Stop stop,
    EngineSpec engine,
    boolean reference,
    @Nullable Duration checkpointEvery,
    Precondition precondition,
    List<String> warnings) {

  public RunSpec {
    if (problem.size() != schedule.nodes()) {
      throw new BadInputException(
          "the problem has "
              + Text.count(problem.size(), "node")
              + " but the network has "
              + schedule.nodes());
    }
  }

  public RunSpec(
      Problem problem,
      Schedule schedule,
      Method method,
      long seed,
      Stop stop,
      EngineSpec engine,
      boolean reference,
      @Nullable Duration checkpointEvery) {
    this(
        problem,
        schedule,
        method,
        seed,
        stop,
        engine,
        reference,
        checkpointEvery,
        Precondition.OWN,
        List.of());
  }

  /** Returns a run with the defaults and no checkpoints. */
  public static RunSpec of(Problem problem, Schedule schedule, Method method, Stop stop) {
    return new RunSpec(problem, schedule, method, 1, stop, EngineSpec.DEFAULT, true, null);
  }

  public RunSpec with(Method other) {
    return new RunSpec(
        problem,
        schedule,
        other,
        seed,
        stop,
        engine,
        reference,
        checkpointEvery,
        precondition,
        warnings);
  }

  public RunSpec with(Stop other) {
    return new RunSpec(
        problem,
        schedule,
        method,
        seed,
        other,
        engine,
        reference,
        checkpointEvery,
        precondition,
        warnings);
  }

  public RunSpec with(EngineSpec other) {
    return new RunSpec(
        problem,
        schedule,
        method,
        seed,
        stop,
        other,
        reference,
        checkpointEvery,
        precondition,
        warnings);
  }

  public RunSpec withReference(boolean other) {
    return new RunSpec(
        problem,
        schedule,
        method,
        seed,
        stop,
        engine,
        other,
        checkpointEvery,
        precondition,
        warnings);
  }

  public RunSpec withCheckpointEvery(@Nullable Duration other) {
    return new RunSpec(
        problem, schedule, method, seed, stop, engine, reference, other, precondition, warnings);
  }

  public RunSpec withWarnings(List<String> others) {
    return new RunSpec(
        problem,
        schedule,
        method,
        seed,
        stop,
        engine,
        reference,
        checkpointEvery,
        precondition,
        others);
  }

  public RunSpec with(Precondition other) {
    return new RunSpec(
        problem, schedule, method, seed, stop, engine, reference, checkpointEvery, other, warnings);
  }

  /** Returns what the method may look at while it plans. */
  public Setting setting(Edges union) {
    return precondition.setting(method, problem, schedule, union, seed);
  }
}
