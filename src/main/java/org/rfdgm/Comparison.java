package org.rfdgm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.rfdgm.compare.ComparisonPlan;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.ComparisonPlan.Variant;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.Contender;
import org.rfdgm.compare.JobRunner;
import org.rfdgm.compare.LocalPool;
import org.rfdgm.input.ComparisonDisplay;
import org.rfdgm.input.ComparisonInput;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Description;
import org.rfdgm.method.Method;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * Several methods on the same instances, as {@code rfdgm compare} runs them. Immutable: each
 * setting returns a new comparison.
 *
 * <pre>{@code
 * Comparison.of(seed -> Simulation.of(problem(seed), schedule(seed)).rounds(2000))
 *     .seeds(1, 2, 3)
 *     .tuned("mine", MyMethod::new, 0.1)
 *     .method("ADMM", Methods.named("admm"))
 *     .run()
 *     .write(folder);
 * }</pre>
 *
 * <p>Input that cannot be run raises {@link BadInputException}.
 */
public final class Comparison {
  private final ComparisonPlan plan;
  private final ComparisonDisplay display;
  private final int threads;

  /** On what a configuration read. */
  private final List<String> notes;

  private Comparison(
      ComparisonPlan plan, ComparisonDisplay display, int threads, List<String> notes) {
    this.plan = plan;
    this.display = display;
    this.threads = threads;
    this.notes = notes;
  }

  /**
   * Returns a comparison on seed 1 that has no methods yet.
   *
   * @param instance gives the problem, the network and the rounds for a seed, and may be called
   *     from any thread. Every method runs all those rounds, or 100,000 if none are set; the
   *     simulation's own method, tolerance, engine and watchers are not used.
   */
  public static Comparison of(LongFunction<Simulation> instance) {
    return of(List.of(variant("", instance)));
  }

  /**
   * As {@link #of}, with a variant for each value of a setting.
   *
   * @param setting names the variants, as in "period = 5"
   * @param instance takes a value and a seed
   */
  public static <T> Comparison over(
      String setting, List<T> values, BiFunction<T, Long, Simulation> instance) {
    if (values.isEmpty()
        || values.stream().map(String::valueOf).distinct().count() < values.size()) {
      throw new BadInputException(
          "a comparison needs one or more different values of " + Text.quote(setting));
    }
    return of(
        values.stream()
            .map(value -> variant(setting + " = " + value, seed -> instance.apply(value, seed)))
            .toList());
  }

  /**
   * Returns the comparison that a configuration file describes. More methods can be added to it.
   *
   * @param overrides each {@code path=value}, as after {@code --set}
   */
  public static Comparison load(Path file, String... overrides) {
    ComparisonInput input = ComparisonInput.read(Configuration.load(file, List.of(overrides)));
    return new Comparison(input.plan(), input.display(), input.threads(), input.notes());
  }

  private static Comparison of(List<Variant> variants) {
    return new Comparison(
        new ComparisonPlan(variants, List.of(1L)),
        ComparisonDisplay.of(Map.of(), variants.size()),
        EngineSpec.AUTO,
        List.of());
  }

  private static Variant variant(String label, LongFunction<Simulation> instance) {
    return new Variant(label, seed -> allRounds(instance.apply(seed).spec(), seed), List.of());
  }

  private static RunSpec allRounds(RunSpec spec, long seed) {
    int rounds = spec.stop().rounds();
    Stop stop =
        spec.stop()
            .withRounds(rounds == Stop.DEFAULT.rounds() ? ComparisonPlan.ROUNDS : rounds)
            .withTolerance(0);
    return new RunSpec(
            spec.problem(), spec.schedule(), spec.method(), seed, stop, spec.engine(), true, null)
        .with(spec.trace());
  }

  /** Sets the seeds. Tables and figures show the median and the range over them. */
  public Comparison seeds(long... seeds) {
    List<Long> listed = LongStream.of(seeds).distinct().boxed().toList();
    if (listed.isEmpty() || listed.size() < seeds.length) {
      throw new BadInputException("a comparison needs one or more different seeds");
    }
    return new Comparison(new ComparisonPlan(plan.variants(), listed), display, threads, notes);
  }

  /** Adds a method as it is, under its label in tables and legends. */
  public Comparison method(String label, Method method) {
    return add(Contender.of(label, method));
  }

  /**
   * Adds a method whose step is searched for on each instance, with the same effort for all.
   *
   * @param withStep gives the method for a step, and may be called from any thread
   * @param firstStep where the search begins; it reaches about four decades from there
   */
  public Comparison tuned(String label, DoubleFunction<Method> withStep, double firstStep) {
    if (!(firstStep > 0 && Double.isFinite(firstStep))) {
      throw new BadInputException(
          "the first step must be above 0, but is " + Text.number(firstStep));
    }
    return add(new Contender(label, withStep.apply(firstStep), withStep, firstStep));
  }

  /**
   * Adds a method of which several keys are searched for, in turn.
   *
   * @param withKeys gives the method for a value of each key, and may be called from any thread
   * @param first the values, above 0, at which the search begins
   */
  public Comparison tuned(
      String label, Function<Map<String, Double>, Method> withKeys, Map<String, Double> first) {
    List<Contender.Key> keys = new ArrayList<>();
    new TreeMap<>(first)
        .forEach(
            (key, value) -> {
              Require.that(value > 0 && Double.isFinite(value), key, "above 0", value);
              keys.add(new Contender.Key(key, value, false));
            });
    return add(new Contender(label, withKeys.apply(first), keys, withKeys));
  }

  /**
   * Sets who gets the centrally measured origin and metric, and inexact local solves.
   *
   * @param who "none", which is the default, "all", or "own" for this project's methods alone
   */
  public Comparison precondition(String who) {
    Precondition setting = Precondition.named(who);
    List<Variant> variants =
        plan.variants().stream().map(variant -> variant.with(setting)).toList();
    return new Comparison(new ComparisonPlan(variants, plan.seeds()), display, threads, notes);
  }

  private Comparison add(Contender contender) {
    List<Variant> variants = new ArrayList<>();
    for (Variant variant : plan.variants()) {
      List<Contender> contenders = new ArrayList<>(variant.contenders());
      if (contender.label().isBlank()
          || contenders.stream().anyMatch(other -> other.label().equals(contender.label()))) {
        throw new BadInputException(
            "each method needs a label of its own, unlike " + Text.quote(contender.label()));
      }
      contenders.add(contender);
      variants.add(variant.with(contenders));
    }
    return new Comparison(new ComparisonPlan(variants, plan.seeds()), display, threads, notes);
  }

  /**
   * Sets the levels, the ranking and the figure, in place of any earlier choices for them.
   *
   * @param settings the keys {@code levels}, {@code relative}, {@code errors}, {@code rank}, {@code
   *     figure} and {@code table} of a {@code compare} block, as in {@code Map.of("rank", "bytes",
   *     "figure.width", 7)}
   */
  public Comparison display(Map<String, ?> settings) {
    return new Comparison(
        plan, ComparisonDisplay.of(settings, plan.variants().size()), threads, notes);
  }

  /** Sets how many runs go on at once; 0, the default, is one on each core. */
  public Comparison threads(int threads) {
    if (threads < 0) {
      throw new BadInputException("threads must be 0 or more, but is " + threads);
    }
    return new Comparison(plan, display, threads, notes);
  }

  /**
   * Runs all methods on all instances. That a method diverges, fails or does not apply is part of
   * the result. If this thread is interrupted, the runs that have not ended count as interrupted.
   */
  public ComparisonResult run() {
    List<Job> jobs = plan.jobs();
    if (jobs.isEmpty()) {
      throw new BadInputException("the comparison has no method; add one with method or tuned");
    }
    JobRunner runner = new JobRunner(plan.showing(display.ranking(), display.figure()));
    RunSpec first = runner.prepare(jobs.get(0)).spec();
    List<String> about = new ArrayList<>(notes.isEmpty() ? describe(first) : notes);
    about.addAll(plan.notes());
    Map<Job, ComparisonRun> ended = new HashMap<>();
    new LocalPool(runner, threads).run(jobs, ended::put, () -> false);
    return new ComparisonResult(plan.table(ended, display.ranking()), display.figure(), about);
  }

  private List<String> describe(RunSpec first) {
    List<Map<String, String>> variants =
        new ArrayList<>(List.of(Description.ofInstance(first, Description.of(first))));
    if (plan.variants().size() > 1) {
      variants.add(Map.of()); // The others are not built twice only to be described.
    }
    return Description.lines(variants);
  }
}
