package org.rfdgm.formulation;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Text;

/**
 * What F*, or else the lower bound and the {@link Repair}, say of the point that a run reports.
 * Each figure is found when it is first asked for. Any thread may call.
 */
@Internal
public final class Certificate {
  /** How long a bound may take that no verdict depends on. */
  private static final Duration MOST_TIME = Duration.ofSeconds(5);

  /** The share of the nodes' values by which the central solver may miss F*. */
  private static final double CENTRAL_ERROR = 1e-9;

  private final Formulation formulation;
  private final Conditions conditions;
  private final Readings readings;
  private final double[] point;
  private final @Nullable Reference optimum;
  private final double tolerance;
  private @Nullable Rounded bound;
  private @Nullable Repair repair;
  private @Nullable Proof proof;
  private @Nullable Boolean optimumIsZero;
  private double objective = Double.NaN;

  /** How the evidence stands to a pass. */
  public enum Finding {
    AGREES,

    /** F lies further above the lower bound than the tolerance allows, and F* is not known. */
    OPEN,

    CONTRADICTS
  }

  public Certificate(
      Formulation formulation,
      Conditions conditions,
      Readings readings,
      double[] point,
      @Nullable Reference reference,
      double tolerance) {
    this.formulation = formulation;
    this.conditions = conditions;
    this.readings = readings;
    this.point = point;
    this.tolerance = tolerance;
    optimum = reference != null && reference.kind() == Reference.Kind.OPTIMAL ? reference : null;
  }

  /** Weighs the best evidence at hand: F*, or else a value on either side of it. */
  public synchronized Finding weigh(Precision precision) {
    if (optimum != null) {
      return agrees(optimum, precision) ? Finding.AGREES : Finding.CONTRADICTS;
    }
    if (!allows(repair().cost(), precision)) {
      return Finding.CONTRADICTS;
    }
    Rounded found = bound == null ? findBound() : bound;
    bound = found;
    double gap = objective() - found.value();
    if (!Double.isFinite(gap) || allows(Math.abs(gap) - found.error(), precision)) {
      return Finding.AGREES;
    }
    return gap > 0 ? Finding.OPEN : Finding.CONTRADICTS;
  }

  private boolean agrees(Reference known, Precision precision) {
    double error = Math.abs(conditions.excess(point, known));
    if (precision == Precision.STALLED) {
      for (int i = 0; i < readings.nodes(); i++) {
        error -=
            CENTRAL_ERROR * Math.min(Math.abs(readings.of(i).objective()), Math.abs(objective()));
      }
    }
    return allows(error, precision);
  }

  private boolean allows(double error, Precision precision) {
    // This is the tolerance's share of the smaller of F and F*.
    double allowed = tolerance * Math.abs(objective()) / (1 + tolerance);
    return error <= allowed || error <= allowed + conditions.rounding(point, precision);
  }

  /** Returns what speaks against a pass, as words that can follow "but". */
  public synchronized String objection(Precision precision) {
    if (optimum == null && !allows(repair().cost(), precision)) {
      return "F* is unknown: the solution breaks constraints slightly, and meeting them raises F by "
          + Text.number(repair().cost(), 2);
    }
    double other = optimum != null ? optimum.objective() : lowerBound();
    return "F at the solution lies "
        + Text.number(Math.abs(objective() - other), 2)
        + (objective() > other ? " above " : " below ")
        + (optimum != null ? "the central solver's F* = " : "the lower bound ")
        + Text.number(other, 10);
  }

  /** Returns a number that F* cannot lie below, or NaN if there is none or it takes long. */
  public synchronized double lowerBound() {
    if (bound == null) {
      Rounded found = Cancellation.unless(Cancellation.after(MOST_TIME), this::findBound);
      bound = found == null ? Rounded.UNKNOWN : found;
    }
    return Double.isFinite(bound.least()) ? bound.least() : Double.NaN;
  }

  private Rounded findBound() {
    return orElse(() -> formulation.lowerBound(readings, point, tolerance), Rounded.UNKNOWN);
  }

  private Repair repair() {
    if (repair == null) {
      repair = orElse(() -> conditions.repair(point), Repair.UNKNOWN);
    }
    return repair;
  }

  private static <T> T orElse(Supplier<T> figure, T unknown) {
    try {
      return figure.get();
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | OutOfMemoryError optional) {
      return unknown; // The run has its answer without this figure.
    }
  }

  /**
   * Returns a bound on F − F*, or NaN. An F below the lower bound owes that to a violation, and
   * does not get a gap of 0 for it.
   */
  public synchronized double gap() {
    return Math.abs(objective() - lowerBound());
  }

  /** Returns the strongest evidence that a pass rests on. */
  public synchronized Proof confirmedBy() {
    if (proof == null) {
      proof = findProof();
    }
    return proof;
  }

  private Proof findProof() {
    return !confirms()
        ? Proof.RESIDUALS
        : within(gap()) && within(otherSide()) ? Proof.GAP : Proof.REFERENCE;
  }

  /** Whether F* or the gap shows that F is within the tolerance, with no excuse by rounding. */
  public synchronized boolean confirms() {
    if (optimum == null) {
      return within(gap()) && within(otherSide());
    }
    // An F* that agrees only within a wide rounding confirms nothing, unless both are 0.
    return within(otherSide())
        || (optimumIsZero()
            && allows(Math.abs(objective() - optimum.objective()), Precision.STALLED));
  }

  /** The gap has one side only, and a violation can take F below F*. This bounds that side. */
  private double otherSide() {
    if (optimum != null) {
      return Math.abs(conditions.excess(point, optimum));
    }
    return repair().complete() ? repair().cost() : Double.NaN;
  }

  private boolean within(double error) {
    return error <= tolerance * Math.abs(objective());
  }

  /** Says how far F may be off after a pass that rounding has excused. */
  public synchronized String shortfall() {
    return optimum == null
        ? "F may be off by 20 times the tolerance, or by its rounding if it is near 0"
        : "F differs from the central solver's F* by "
            + Text.number(otherSide() / Math.abs(objective()) / tolerance, 2)
            + " times the tolerance";
  }

  /** Whether the point breaks constraints, and nothing tells what it costs to meet them. */
  public synchronized boolean hasUnpricedViolation() {
    return optimum == null && !repair().complete() && formulation.violation(readings, point) > 0;
  }

  /** Whether F* is known, and rounding cannot tell it from 0. */
  public synchronized boolean optimumIsZero() {
    if (optimumIsZero == null) {
      optimumIsZero =
          optimum != null
              && Math.abs(optimum.objective())
                  <= conditions.rounding(optimum.solution(), Precision.FULL);
    }
    return optimumIsZero;
  }

  private double objective() {
    if (Double.isNaN(objective)) {
      try {
        objective = formulation.objective(readings, point);
      } catch (Holders.Away away) {
        return Double.NaN;
      }
    }
    return objective;
  }
}
