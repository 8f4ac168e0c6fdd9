package org.rfdgm.run;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;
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
    TraceSpec trace,
    List<String> warnings) {

  public RunSpec {
    if (stop.simulatedTime() != null && schedule.clock().isEmpty()) {
      throw new BadInputException(
          "stop.simulated-time needs a clock; set one, as in network.clock.compute = 10ms");
    }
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
        TraceSpec.DEFAULT,
        List.of());
  }

  /** Returns a run with the defaults and no checkpoints. */
  public static RunSpec of(Problem problem, Schedule schedule, Method method, Stop stop) {
    return new RunSpec(problem, schedule, method, 1, stop, EngineSpec.DEFAULT, true, null);
  }

  public RunSpec with(Method other) {
    return changed(draft -> draft.method = other);
  }

  public RunSpec with(Schedule other) {
    return changed(draft -> draft.schedule = other);
  }

  public RunSpec with(Stop other) {
    return changed(draft -> draft.stop = other);
  }

  public RunSpec with(EngineSpec other) {
    return changed(draft -> draft.engine = other);
  }

  public RunSpec withReference(boolean other) {
    return changed(draft -> draft.reference = other);
  }

  public RunSpec withCheckpointEvery(@Nullable Duration other) {
    return changed(draft -> draft.checkpointEvery = other);
  }

  public RunSpec with(Precondition other) {
    return changed(draft -> draft.precondition = other);
  }

  public RunSpec with(TraceSpec other) {
    return changed(draft -> draft.trace = other);
  }

  public RunSpec withWarnings(List<String> other) {
    return changed(draft -> draft.warnings = other);
  }

  /** Returns what the method may look at while it plans. */
  public Setting setting(Edges union) {
    return precondition.setting(method, problem, schedule, union, seed);
  }

  private RunSpec changed(Consumer<Draft> change) {
    Draft to = new Draft(this);
    change.accept(to);
    return new RunSpec(
        problem,
        to.schedule,
        to.method,
        seed,
        to.stop,
        to.engine,
        to.reference,
        to.checkpointEvery,
        to.precondition,
        to.trace,
        to.warnings);
  }

  /** The parts that can be replaced. */
  private static final class Draft {
    Schedule schedule;
    Method method;
    Stop stop;
    EngineSpec engine;
    boolean reference;
    @Nullable Duration checkpointEvery;
    Precondition precondition;
    TraceSpec trace;
    List<String> warnings;

    Draft(RunSpec from) {
      schedule = from.schedule;
      method = from.method;
      stop = from.stop;
      engine = from.engine;
      reference = from.reference;
      checkpointEvery = from.checkpointEvery;
      precondition = from.precondition;
      trace = from.trace;
      warnings = from.warnings;
    }
  }
}
