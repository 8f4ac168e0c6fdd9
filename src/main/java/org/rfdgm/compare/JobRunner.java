package org.rfdgm.compare;

import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.engine.Failures;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.engine.Unguarded;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Carries out the jobs of a comparison, each on the sequential engine. It builds an instance when a
 * job first needs it, and lets go of it when a job needs another. Several threads may call it.
 */
@Internal
public final class JobRunner {
  private static final Duration WARM_UP = Duration.ofMillis(500);

  private static final String UNREPEATABLE =
      "a second run gave other results, so these cannot be repeated; MethodCheck may find the cause";

  /** Run before the other jobs of a method, or its first seed would pay for compiling it. */
  private final Map<Integer, FutureTask<Status>> warmUps = new ConcurrentHashMap<>();

  private final ComparisonPlan plan;
  private @Nullable Instance latest;

  private record Instance(int variant, long seed, boolean solved, FutureTask<Run> run) {}

  /** Stands in while an instance is checked and solved, so that no method's refusal decides. */
  private record NoMethod() implements Method {
    @Override
    public String name() {
      return "none";
    }

    @Override
    public Set<LinkCondition> bears() {
      return EnumSet.allOf(LinkCondition.class);
    }

    @Override
    public boolean takesPartitionedProblems() {
      return true;
    }

    @Override
    public NodeState start(Site site) {
      throw new IllegalStateException("an instance runs only under a contender's method");
    }
  }

  public JobRunner(ComparisonPlan plan) {
    this.plan = plan;
  }

  /**
   * Builds a job's instance ahead of its run.
   *
   * @throws BadInputException if the instance suits no method, or has no F*
   */
  public Run prepare(Job job) {
    return instance(job, true);
  }

  /**
   * Runs a job. Whatever goes wrong with its method is a result.
   *
   * @throws BadInputException as {@link #prepare} does
   */
  public ComparisonRun run(Job job, BooleanSupplier cancelled) {
    if (cancelled.getAsBoolean()) {
      return ComparisonRun.interrupted(job.seed());
    }
    Run instance = instance(job, true);
    try {
      return measure(job, instance, new Hooks(sample -> {}, cancelled, null));
    } catch (CancellationException e) {
      return ComparisonRun.interrupted(job.seed());
    } catch (BadInputException e) {
      return ComparisonRun.without(job.seed(), null, String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError | AssertionError e) {
      // Set-up that is being cancelled may also end in an error.
      return cancelled.getAsBoolean()
          ? ComparisonRun.interrupted(job.seed())
          : ComparisonRun.without(job.seed(), Status.FAILED, Failures.describe(e));
    }
  }

  private ComparisonRun measure(Job job, Run instance, Hooks hooks) {
    Contender contender = plan.contender(job);
    Run run = under(contender, contender.method(), instance);
    boolean builtIn = Methods.isBuiltIn(contender.method());
    Run brief = run.with(run.spec().stop().withTolerance(0).withTime(WARM_UP));
    await(
        warmUps.computeIfAbsent(
            job.contender(),
            first ->
                new FutureTask<>(
                    () -> whole(builtIn ? brief : Unguarded.of(brief), hooks).status())));
    Scale scale = Scale.of(instance);
    List<Contender.Key> keys = startingKeys(contender, run);
    KeySearch.Choice choice =
        keys.isEmpty()
            ? new KeySearch.Choice(Map.of(), whole(run, hooks), List.of())
            : KeySearch.search(
                keys,
                StepSearch.scoring(scale, plan.goal()),
                tried ->
                    whole(under(contender, contender.withKeys().apply(tried), instance), hooks));
    Result result = choice.result();
    List<Sample> trace = result.trace();
    Set<String> warnings = new LinkedHashSet<>(result.warnings());
    // Those of the input are among the comparison's notes.
    result.run().spec().warnings().forEach(warnings::remove);
    if (!builtIn && result.status() != Status.FAILED) {
      IdleRounds.warning(result.run()).ifPresent(warnings::add);
      // Watching a user's arrays takes time, which must not count against the method.
      Result timed = whole(Unguarded.of(result.run()), hooks);
      if (agree(trace, timed.trace())) {
        trace = timed.status() == result.status() ? timed.trace() : trace;
      } else {
        warnings.add(UNREPEATABLE);
      }
    }
    return new ComparisonRun(
        job.seed(),
        result.status(),
        result.reason(),
        choice
            .values()
            .getOrDefault("step", result.run().plan().settings().getOrDefault("step", Double.NaN)),
        !choice.atEdge().isEmpty(),
        trace,
        scale,
        List.copyOf(warnings),
        digest(run, contender),
        choice.values(),
        result.run().help());
  }

  private static Run under(Contender contender, Method method, Run instance) {
    return instance.with(
        method, contender.clock().applyTo(instance.spec().schedule(), instance.spec().seed()));
  }

  /** Returns the keys to tune that have a value to start from. */
  private static List<Contender.Key> startingKeys(Contender contender, Run run) {
    Map<String, Double> planned = run.plan().settings();
    return contender.keys().stream()
        .map(
            key ->
                key.first() > 0
                    ? key
                    : new Contender.Key(
                        key.name(), planned.getOrDefault(key.name(), Double.NaN), key.whole()))
        .filter(key -> key.first() > 0)
        .toList();
  }

  /** Runs to the end, or throws a {@link CancellationException}. */
  private static Result whole(Run run, Hooks hooks) {
    Result result = new SequentialEngine().run(run, hooks, null);
    if (result.status() == Status.INTERRUPTED || hooks.cancelled().getAsBoolean()) {
      throw new CancellationException();
    }
    return result;
  }

  /** Compares the rounds that both traces have, since a time limit may cut either short. */
  private static boolean agree(List<Sample> first, List<Sample> second) {
    return IntStream.range(0, Math.min(first.size(), second.size()))
        .filter(k -> first.get(k).round() == second.get(k).round())
        .allMatch(k -> Double.compare(first.get(k).objective(), second.get(k).objective()) == 0);
  }

  /**
   * Returns a stored run, or nothing if its trace lacks a column that is now asked for.
   *
   * @param costs those that the tables and the figure rest on
   * @throws BadInputException naming the job, if it now has other inputs
   */
  public Optional<ComparisonRun> stillValid(Job job, ComparisonRun stored, List<Cost> costs) {
    Contender contender = plan.contender(job);
    Run run = under(contender, contender.method(), instance(job, false));
    if (stored.digest() != 0 && digest(run, contender) != stored.digest()) {
      throw new BadInputException(
          plan.place(job)
              + ": the problem, the network or the settings of "
              + Text.quote(contender.label())
              + " have changed since it ran; restore them, or start a new comparison");
    }
    boolean whole =
        run.spec().trace().isMetBy(stored.trace())
            && costs.stream().allMatch(cost -> cost.occursIn(stored.trace()));
    // A run of an earlier release has no digest, and did not note its help.
    return Optional.of(stored.digest() == 0 ? stored.with(run.help()) : stored)
        .filter(any -> whole);
  }

  private long digest(Run run, Contender contender) {
    Fingerprint fingerprint = Fingerprint.of(run);
    Encoder out = new Encoder();
    out.writeLong(fingerprint.problem());
    out.writeLong(fingerprint.network());
    out.writeLong(fingerprint.method());
    out.writeString(Methods.address(contender.method()));
    out.writeBoolean(contender.tuned());
    if (contender.tuned() && plan.goal() != null) {
      out.writeString(plan.goal().word());
    }
    new TreeMap<>(run.plan().settings()).values().forEach(out::writeDouble);
    out.writeInt(run.spec().stop().rounds());
    out.writeDouble(run.spec().stop().tolerance());
    out.writeString(String.valueOf(run.spec().stop().simulatedTime()));
    return UUID.nameUUIDFromBytes(out.toBytes()).getMostSignificantBits();
  }

  private Run instance(Job job, boolean solved) {
    Instance own;
    synchronized (this) {
      own = latest;
      if (own == null
          || own.variant() != job.variant()
          || own.seed() != job.seed()
          || (solved && !own.solved())) {
        own =
            new Instance(
                job.variant(), job.seed(), solved, new FutureTask<>(() -> build(job, solved)));
        latest = own;
      }
    }
    return await(own.run());
  }

  private Run build(Job job, boolean solved) {
    try {
      ComparisonPlan.Variant variant = plan.variants().get(job.variant());
      RunSpec spec = variant.instance().apply(job.seed()).with(variant.precondition());
      Run run = Run.prepare(spec.with(new NoMethod()).withReference(solved));
      Reference reference = run.reference();
      if (reference != null && reference.kind() != Reference.Kind.OPTIMAL) {
        throw new BadInputException(
            switch (reference.kind()) {
                  case INFEASIBLE -> "the problem is infeasible";
                  case UNBOUNDED -> "the problem is unbounded";
                  default -> "the central solver found no optimum";
                }
                + ", so there is no F* to compare against: "
                + reference.detail());
      }
      return run;
    } catch (BadInputException e) {
      throw e.at(plan.place(job));
    }
  }

  /** Does the work on this thread, unless another has begun it. */
  private static <T> T await(FutureTask<T> task) {
    task.run();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw unwrapped(e);
    }
  }

  static RuntimeException unwrapped(ExecutionException e) {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }
}
