package org.rfdgm.engine;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Plan;
import org.rfdgm.network.Edges;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** Holds the phases before a run's first round to its time limit, which counts from here. */
@Internal
public final class SetUp {
  /** A phase may overrun by this much, so that a very short limit still leaves a result. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  public static final Verdict OUT_OF_TIME =
      new Verdict(Status.TIME_LIMIT, "the time ran out before the first round", "Raise stop.time.");

  private final long started = System.nanoTime();
  private final @Nullable Duration limit;

  public SetUp(@Nullable Duration limit) {
    this.limit = limit;
  }

  /** Returns the outcome of a phase that a run cannot do without, or null if the time runs out. */
  public <T> @Nullable T required(Supplier<T> phase) {
    return limit == null
        ? phase.get()
        : Cancellation.unless(Cancellation.after(left(limit).plus(GRACE)), phase);
  }

  /**
   * Returns the run with F*, if it asks for that, and with the time that is left as its limit. The
   * central solver gets half of the time, and F* is unknown if it needs more or is cancelled.
   */
  public Run finish(Run run, BooleanSupplier cancelled) {
    Run solved = run;
    if (run.spec().reference()) {
      BooleanSupplier late =
          limit == null
              ? () -> false
              : Cancellation.after(Collections.max(List.of(left(limit).dividedBy(2), GRACE)));
      Reference found =
          Cancellation.unless(() -> late.getAsBoolean() || cancelled.getAsBoolean(), run::solve);
      String why = late.getAsBoolean() ? "needed more than half of stop.time" : "was interrupted";
      solved =
          run.with(
              found != null
                  ? found
                  : Reference.unknown(run.problem(), "the central solver " + why));
    }
    Stop stop = run.spec().stop();
    return limit == null ? solved : solved.with(stop.withTime(left(limit)));
  }

  /** Returns the result of a run whose time ran out before it had a plan. */
  public static Result outOfTime(RunSpec spec) {
    return new Result(Run.unchecked(spec, Edges.of(), new Plan() {}), OUT_OF_TIME, null, null);
  }

  private Duration left(Duration whole) {
    return Collections.max(
        List.of(whole.minusNanos(System.nanoTime() - started), Duration.ofNanos(1)));
  }
}
