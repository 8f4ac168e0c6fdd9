package org.rfdgm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.compare.IdleRounds;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

/**
 * Puts a method through what every method must stand, whatever it computes: it gives the same bits
 * when repeated, on both engines, after a checkpoint and on a worker; it leaves alone the arrays
 * that it sent and heard; and it says what happens in rounds without links. Whether it converges is
 * for a {@link Comparison} to show.
 *
 * <pre>{@code
 * assertEquals(List.of(), MethodCheck.faults(new MyMethod()));
 * }</pre>
 */
public final class MethodCheck {
  private static final int NODES = 7;
  private static final int ROUNDS = 60;

  /** Some in the middle of a window, and some that end a stretch of idle rounds. */
  private static final List<Integer> CHECKPOINT_ROUNDS = List.of(1, 23, 37);

  private final Engine sequential = new SequentialEngine();
  private final Run run;
  private final Result expected;

  private MethodCheck(Run run) {
    this.run = run;
    expected = sequential.run(run);
  }

  /**
   * Checks a method on the first of a few small problems and networks that it takes.
   *
   * @return a sentence for each fault found; none if the method passes
   * @throws BadInputException if it takes none of them; then use {@link #faults(Simulation)}
   */
  public static List<String> faults(Method method) {
    Graph ring = Graphs.ring(NODES);
    BadInputException refusal = null;
    for (Problem problem : List.of(Problem.l1Quadratic(NODES, 3, 1), smoothProblem())) {
      for (Schedule schedule : List.of(Schedules.cyclic(ring, 5, 1), Schedules.fixed(ring))) {
        try {
          return faults(Simulation.of(problem, schedule).method(method));
        } catch (BadInputException e) {
          refusal = e;
        }
      }
    }
    throw Objects.requireNonNull(refusal);
  }

  /**
   * Checks a simulation's method over the first 60 rounds of its problem and network.
   *
   * @return a sentence for each fault found; none if the method passes
   * @throws BadInputException if the simulation cannot be run
   */
  public static List<String> faults(Simulation simulation) {
    RunSpec spec =
        simulation
            .threads(2)
            .reference(false)
            .spec()
            .with(new Stop(ROUNDS, 0, null))
            .withCheckpointEvery(Duration.ofDays(1));
    return new MethodCheck(Run.prepare(spec)).faults();
  }

  private static Problem smoothProblem() {
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < NODES; i++) {
      Term term = Terms.quadratic(new double[][] {{2 + i, 1}, {1, 3}}, new double[] {i, 1 - i}, 0);
      nodes.add(new LocalProblem("n" + i, 2, List.of(term), List.of()));
    }
    return new Problem(nodes);
  }

  private List<String> faults() {
    Result watched = sequential.run(startedBy(new Foreign(run.spec().method())));
    if (watched.status() == Status.FAILED) {
      return List.of("the run fails: " + watched.reason());
    }
    if (differs(sequential.run(run))) {
      return List.of(
          "two runs differ: keep what changes in the NodeState, and draw random numbers from a seed"
              + " that the plan gives to the node");
    }
    List<String> faults = new ArrayList<>();
    EngineSpec actors = new EngineSpec(EngineSpec.Kind.ACTORS, 2, run.spec().engine().stall());
    if (differs(ActorEngine.of(actors, true).run(run))) {
      faults.add(
          "the actors give another result than the sequential engine: nodes must share no state");
    }
    if (idleDependsOnCuts()) {
      faults.add(
          "idle(0, 6) differs from idle(0, 1), idle(1, 4), idle(4, 6): it must step round by round");
    }
    CHECKPOINT_ROUNDS.stream()
        .flatMap(round -> restoreFault(round).stream())
        .findFirst()
        .ifPresent(faults::add);
    if (differsOnAWorker()) {
      faults.add(
          "a cluster's worker would give another result, since start uses a field that the worker's"
              + " instance lacks: pass it through Plan.parameters");
    }
    IdleRounds.warning(run).ifPresent(faults::add);
    return faults;
  }

  private Optional<String> restoreFault(int round) {
    AtomicReference<Checkpoint> saved = new AtomicReference<>();
    Result before =
        sequential.run(
            run.with(new Stop(round, 0, null)),
            new Hooks(sample -> {}, () -> false, saved::set),
            null);
    Result after =
        before.status() == Status.FAILED ? before : sequential.run(run, Hooks.NONE, saved.get());
    if (after.status() == Status.FAILED) {
      return Optional.of("save or restore fails: " + after.reason());
    }
    return differs(after)
        ? Optional.of(
            "a run that is resumed after round "
                + round
                + " differs from an unbroken one: save and restore must cover all that changes")
        : Optional.empty();
  }

  private boolean idleDependsOnCuts() {
    NodeState whole = run.spec().method().start(run.site(0));
    NodeState cut = run.spec().method().start(run.site(0));
    whole.idle(0, 6);
    cut.idle(0, 1);
    cut.idle(1, 4);
    cut.idle(4, 6);
    return !Arrays.equals(whole.x(), cut.x());
  }

  private boolean differsOnAWorker() {
    Method rebuilt;
    try {
      rebuilt = Methods.locate(Methods.address(run.spec().method()));
    } catch (BadInputException cannotTravel) {
      return false; // A cluster refuses such a method, and says why.
    }
    return differs(sequential.run(startedBy(rebuilt)));
  }

  /** Returns the run as it was planned, with nodes that another method starts. */
  private Run startedBy(Method other) {
    return Run.unchecked(run.spec().with(other), run.union(), run.plan());
  }

  private boolean differs(Result other) {
    return other.status() != expected.status()
        || other.last().bytes() != expected.last().bytes()
        || IntStream.range(0, run.nodes())
            .anyMatch(i -> !Arrays.equals(other.estimate(i), expected.estimate(i)));
  }

  /** An engine watches the arrays of a method that is not built in, as this one never is. */
  private record Foreign(Method method) implements Method {
    @Override
    public String name() {
      return method.name();
    }

    @Override
    public NodeState start(Site site) {
      return method.start(site);
    }
  }
}
