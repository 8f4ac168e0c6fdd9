package org.rfdgm.compare;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Comparison.Contender;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * How one method fared under one variant and seed.
 *
 * @param status null if the method does not apply
 * @param reason why it does not apply, or why the run ended
 * @param step the one that was used, or NaN if the method has none
 * @param atEdge whether the step was tuned, and is the smallest or the largest that was tried
 * @param trace empty if the method does not apply or was interrupted
 */
@Internal
public record ComparisonRun(
    long seed,
    @Nullable Status status,
    String reason,
    double step,
    boolean atEdge,
    List<Sample> trace) {

  static ComparisonRun of(Run instance, Contender contender, BooleanSupplier cancelled) {
    long seed = instance.spec().seed();
    if (cancelled.getAsBoolean()) {
      return interrupted(seed);
    }
    Run run;
    try {
      run = instance.with(contender.method());
    } catch (BadInputException e) {
      return new ComparisonRun(
          seed, null, String.valueOf(e.getMessage()), Double.NaN, false, List.of());
    }
    Hooks hooks = new Hooks(sample -> {}, cancelled, null);
    Engine engine = new SequentialEngine();
    double step = run.plan().settings().getOrDefault("step", Double.NaN);
    Tuning.Choice choice =
        contender.tuned() && !Double.isNaN(step)
            ? Tuning.search(
                step,
                tried -> engine.run(instance.with(contender.withStep().apply(tried)), hooks, null))
            : new Tuning.Choice(step, engine.run(run, hooks, null), false);
    Result result = choice.result();
    return result.status() == Status.INTERRUPTED
        ? interrupted(seed)
        : new ComparisonRun(
            seed, result.status(), result.reason(), choice.step(), choice.atEdge(), result.trace());
  }

  /** Keeps no figures: a run or a search that was cut short cannot be set beside whole ones. */
  private static ComparisonRun interrupted(long seed) {
    Status status = Status.INTERRUPTED;
    return new ComparisonRun(seed, status, status.reason(), Double.NaN, false, List.of());
  }

  /** Returns the status as files spell it. */
  public String word() {
    return status == null ? "not-applicable" : status.word();
  }

  /** Returns the last sample, or null if there is none or it is no result. */
  public @Nullable Sample last() {
    return trace.isEmpty() || !Tuning.usable(status) ? null : trace.get(trace.size() - 1);
  }

  /**
   * Returns the first sample from which both errors stay at or below a level to the run's end, or
   * null. A dip does not count, since F can cross F* far from the optimum.
   */
  public @Nullable Sample reached(double level) {
    Sample first = null;
    for (int k = last() == null ? -1 : trace.size() - 1; k >= 0; k--) {
      Sample sample = trace.get(k);
      if (!(sample.optimalityError() <= level && sample.consensusError() <= level)) {
        break;
      }
      first = sample;
    }
    return first;
  }
}
