package org.rfdgm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.engine.SetUp;
import org.rfdgm.input.Configuration;
import org.rfdgm.method.Method;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.report.RunFiles;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.TraceSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

/**
 * A problem on a network, and how to run it. Immutable: each setting returns a new simulation, and
 * any number of them can run at once.
 *
 * <pre>{@code
 * Result result = Simulation.of(problem, schedule).tolerance(1e-8).run();
 * }</pre>
 *
 * <p>Input that cannot be run raises {@link BadInputException}.
 */
public final class Simulation {
  private final RunSpec spec;
  private final Consumer<Sample> watcher;
  private final @Nullable Engine engine;

  private Simulation(RunSpec spec, Consumer<Sample> watcher, @Nullable Engine engine) {
    this.spec = spec;
    this.watcher = watcher;
    this.engine = engine;
  }

  /**
   * Returns a simulation on actors, to 1e-6 within 2,000,000 rounds. Its method is {@code
   * rfdgm-recentered}, or {@code rfdgm-push} if the links go one way, lose messages or delay them,
   * or if the problem has {@link org.rfdgm.problem.Changes}. That of a partitioned problem is
   * {@code halpern-admm}.
   */
  public static Simulation of(Problem problem, Schedule schedule) {
    RunSpec spec =
        RunSpec.of(problem, schedule, Methods.defaultFor(problem, schedule), Stop.DEFAULT);
    return new Simulation(spec, sample -> {}, null);
  }

  /**
   * Returns the simulation that a configuration file describes.
   *
   * @param overrides each {@code path=value}, as after {@code --set}
   */
  public static Simulation load(Path file, String... overrides) {
    return new Simulation(Configuration.load(file, List.of(overrides)).spec(), sample -> {}, null);
  }

  /** Sets the method: one of {@link Methods}, or your own. */
  public Simulation method(Method method) {
    return with(spec.with(method));
  }

  /**
   * Sets who gets the centrally measured origin and metric, and inexact local solves.
   *
   * @param who "own" for this project's methods alone, which is the default, "all" or "none"
   */
  public Simulation precondition(String who) {
    return with(spec.with(Precondition.named(who)));
  }

  /** Gives the trace further columns, named as in {@code trace.measures}, such as "test-loss". */
  public Simulation traceMeasures(String... names) {
    List<Measure> measures = Stream.of(names).map(TraceSpec::measure).toList();
    return with(spec.with(new TraceSpec(measures, spec.trace().iterates())));
  }

  /** Sets whether the trace holds every node's x. By default it does not. */
  public Simulation traceIterates(boolean kept) {
    return with(spec.with(new TraceSpec(spec.trace().measures(), kept)));
  }

  /** Sets the most rounds to run. */
  public Simulation rounds(int rounds) {
    return with(spec.with(spec.stop().withRounds(rounds)));
  }

  /** Sets the tolerance of the stopping test; 0 runs all rounds. */
  public Simulation tolerance(double tolerance) {
    return with(spec.with(spec.stop().withTolerance(tolerance)));
  }

  /** Sets a limit on the wall time of the run, with its set-up. */
  public Simulation timeLimit(Duration limit) {
    return with(spec.with(spec.stop().withTime(limit)));
  }

  /** Ends the run with the first round by which the schedule's clock has reached this time. */
  public Simulation simulatedTimeLimit(Duration limit) {
    return with(spec.with(spec.stop().withSimulatedTime(limit)));
  }

  /** Sets whether a centralized solver computes F* for the optimality error; by default it does. */
  public Simulation reference(boolean compute) {
    return with(spec.withReference(compute));
  }

  /** Sets the actors' threads; 0, the default, picks what is fastest. The result is the same. */
  public Simulation threads(int threads) {
    EngineSpec now = spec.engine();
    return with(spec.with(new EngineSpec(now.kind(), threads, now.stall())));
  }

  /** Sets how long all actors may stand still before the run fails; 2 minutes by default. */
  public Simulation stallLimit(Duration limit) {
    EngineSpec now = spec.engine();
    return with(spec.with(new EngineSpec(now.kind(), now.threads(), limit)));
  }

  /** Runs the nodes in a plain loop on one thread, without actors. The result is the same. */
  public Simulation sequential() {
    EngineSpec now = spec.engine();
    EngineSpec loop = new EngineSpec(EngineSpec.Kind.SEQUENTIAL, now.threads(), now.stall());
    return new Simulation(spec.with(loop), watcher, null);
  }

  /** Runs elsewhere: in your actor system by {@link ActorEngine#in}, or on a cluster. */
  public Simulation engine(Engine other) {
    return new Simulation(spec, watcher, other);
  }

  /** Adds a watcher, which gets each sample of the trace in order. The run waits for it. */
  public Simulation watch(Consumer<Sample> another) {
    return new Simulation(spec, watcher.andThen(another), engine);
  }

  private Simulation with(RunSpec other) {
    return new Simulation(other, watcher, engine);
  }

  /**
   * Runs to the end. A missed tolerance is no exception: see {@link Result#status()}.
   *
   * @throws IllegalStateException if a node, a watcher or the engine fails, or the run stalls
   */
  public Result run() {
    return checked().apply(() -> false);
  }

  /** Checks the input, and then runs in the background. */
  public RunningSimulation start() {
    return RunningSimulation.start(checked());
  }

  RunSpec spec() {
    return spec;
  }

  /** Checks the input, and returns the rest of the work, which a test can cancel. */
  private Function<BooleanSupplier, Result> checked() {
    SetUp setUp = new SetUp(spec.stop().time());
    Run run = setUp.required(() -> Run.check(spec));
    return cancelled ->
        run == null ? SetUp.outOfTime(spec) : run(setUp.finish(run, cancelled), cancelled);
  }

  private Result run(Run run, BooleanSupplier cancelled) {
    Engine chosen = engine != null ? engine : ActorEngine.of(spec.engine(), true);
    Result result = chosen.run(run, new Hooks(watcher, cancelled, null), null);
    if (result.status() == Status.FAILED) {
      throw new IllegalStateException(result.reason(), result.failure());
    }
    return result;
  }

  /**
   * Writes {@code result.json}, {@code nodes.csv}, {@code trace.csv} and {@code report.html} into a
   * folder, in place of any files of those names.
   *
   * @throws java.io.UncheckedIOException if that fails
   */
  public static void write(Result result, Path folder) {
    RunFiles.write(folder, result, List.of());
  }
}
