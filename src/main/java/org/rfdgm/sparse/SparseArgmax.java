package org.rfdgm.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Argmax;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The warm-started argmax of w'x - f(x) - (rho/2) x'Mx for a {@link SparseProgram}.
 *
 * <p>It takes {@link NewtonStep}s, with Levenberg's damping after a poor one. Kinks of the loss and
 * limits are rounded off by an augmented Lagrangian, whose multipliers move whenever the residual
 * is small beside their own error.
 */
@Internal
public final class SparseArgmax implements Argmax {
  private static final int MOST_STEPS = 5_000;

  /** The share of its first residual that a tracking solve leaves. */
  private static final double TRACKING = 0.2;

  /** A squared residual that no longer falls is accepted up to this multiple of its noise. */
  private static final double STALLED = 1e6;

  /** A central solve goes on while a step gains more than this share of the objective. */
  private static final double SLIGHT_GAIN = 1e-12;

  private static final double KEPT_PENALTY = 1e3;
  private static final double DAMP = 0.1;

  /** How a solve ends, and how much memory it may take. */
  public enum Mode {
    /** At the level of rounding. */
    EXACT,

    /**
     * When the residual has fallen to a fifth. What remains is carried into the next solve, so the
     * error falls with the changes of w, and vanishes as a run converges.
     */
    TRACKING,

    /** At the level of rounding, for a single solve that may factor a larger matrix. */
    CENTRAL
  }

  private final Design design;
  private final Mode mode;
  private final Offset offset;

  /** A row's curvature at a typical residual. */
  private final double rowCurvature;

  /** M times the offset's point; empty if that is 0. */
  private final double[] metricAtOffset;

  private final Iterate at;
  private final StepSolver solver;

  public SparseArgmax(SparseProgram program, Metric metric, Mode mode) {
    this.mode = mode;
    SparseProgram like = program.measurable();
    Offset found = Offset.of(like);
    // Only a function of the residual lets the intercept take up a part of the targets.
    offset =
        program.loss().curved() == null
            ? found
            : new Offset(0, 0, program.targets(), found.length());
    double weight = Dense.sumOfMagnitudes(like.weights()) / like.weights().length;
    rowCurvature = like.loss().typicalCurvature(offset.length()) * (weight > 0 ? weight : 1);
    LimitRows limits = new LimitRows(program, offset, rowCurvature);
    design = new Design(program, limits.rows(), metric);
    List<RowCost> costs = new ArrayList<>();
    costs.add(program.loss().cost(offset.targets(), program.weights(), offset.length()));
    if (limits.rows().length > 0) {
      costs.add(limits.cost(design));
    }
    metricAtOffset = offset.value() == 0 ? new double[0] : offset.point(design.dimension);
    if (offset.value() != 0) {
      metric.multiply(metricAtOffset);
    }
    at = new Iterate(design, costs);
    Arrays.setAll(at.x, k -> design.separable.clamp(k, 0));
    at.pointChanged();
    double entries = Math.max(mode == Mode.CENTRAL ? 4e6 : 1e4, 8 * design.passCost);
    solver = new StepSolver(design, entries);
  }

  /** Lets the next solve start from a point. */
  public void startAt(double[] x) {
    Arrays.setAll(
        at.x,
        k -> design.separable.clamp(k, k == offset.variable() ? x[k] - offset.value() : x[k]));
    at.pointChanged();
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if the optimality conditions cannot be met
   */
  @Override
  public void solve(double[] w, double rho, double[] x) {
    Scratch scratch = Scratch.of(x.length);
    for (int k = 0; k < x.length; k++) {
      scratch.linear[k] = design.separable.linear(k) - w[k];
    }
    for (int k = 0; k < metricAtOffset.length; k++) {
      scratch.linear[k] += rho * metricAtOffset[k];
    }
    scratch.linear[offset.variable()] +=
        design.separable.diagonal(offset.variable()) * offset.value();
    if (minimize(new NewtonStep(design, at, solver, scratch, rho), scratch, rho)) {
      System.arraycopy(at.x, 0, x, 0, x.length);
      x[offset.variable()] += offset.value();
    } else {
      Arrays.fill(x, Double.NaN);
    }
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(at.x);
    at.costs.forEach(cost -> cost.save(out));
    solver.save(out);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(at.x);
    at.costs.forEach(cost -> cost.restore(in));
    solver.restore(in);
    at.pointChanged();
  }

  /** Returns false if the arithmetic overflows. */
  private boolean minimize(NewtonStep step, Scratch scratch, double rho) {
    double firstCurvature = at.meanCurvature;
    double first = 0;
    double before = Double.POSITIVE_INFINITY;
    double[] gaps = new double[at.costs.size()];
    double[] gapsBefore = new double[gaps.length];
    double damping = 0;
    double gain = 0;
    int moves = 0;
    int stalls = 0;
    int sinceMove = 0;
    for (int done = 0; done < MOST_STEPS; done++) {
      Cancellation.check();
      step.measure(damping);
      double gap = 0;
      for (int j = 0; j < gaps.length; j++) {
        gaps[j] = at.costs.get(j).multiplierGap(at.predictions, at.slopes);
        gap += gaps[j];
      }
      if (!Double.isFinite(step.residual + step.noise + gap)) {
        return false;
      }
      first = done == 0 ? step.residual + gap : first;
      // Along nearly dependent columns the slope is slight, and yet the way down can be long.
      double slight =
          mode == Mode.CENTRAL ? SLIGHT_GAIN * (at.size(rowCurvature) + SLIGHT_GAIN * first) : 0;
      boolean gaining = mode == Mode.CENTRAL && gain > slight + step.noise;
      stalls = gaining || step.residual <= before / 4 ? 0 : step.lagged ? stalls : stalls + 1;
      double floor =
          step.noise * (1 + Math.min(STALLED, (double) stalls * stalls * stalls * stalls * 10));
      double wanted = mode == Mode.TRACKING ? TRACKING * TRACKING * first : 0;
      double goal = gaining ? 0 : Math.max(floor, wanted);
      if (step.residual <= goal && gap <= Math.max(wanted, floor / at.sharpestPenalty())) {
        if (mode == Mode.CENTRAL && step.residual > slight) {
          throw new IllegalStateException(
              "the columns are too nearly dependent for the sparse solver");
        }
        softenPenalties(done - moves > 3 * moves + 3);
        return true;
      }
      if (step.lagged) {
        solver.noteShortfall(step.residual > before / 16);
      }
      // Moves with no step between them would only add up the same error.
      if (step.residual <= Math.max(sinceMove > 0 ? goal : 0, gap / 25)) {
        for (int j = 0; j < gaps.length; j++) {
          at.costs.get(j).moveMultipliers(at.slopes);
          if (moves > 0 && gaps[j] > gapsBefore[j] / 25) {
            at.costs.get(j).scalePenalty(sinceMove <= 3 ? 4 : sinceMove <= 10 ? 2 : 1.2);
          }
          gapsBefore[j] = gaps[j];
        }
        at.costsChanged();
        moves++;
        sinceMove = 0;
        before = Double.POSITIVE_INFINITY;
        step.lagged = false;
        continue;
      }
      if (mode == Mode.CENTRAL && at.meanCurvature < 1e-30 * firstCurvature) {
        throw new IllegalStateException("the loss keeps falling as the coefficients grow");
      }
      sinceMove++;
      before = step.residual;
      double needed = Math.sqrt(Math.max(goal, gap / 25) / step.residual) / 2;
      double accuracy =
          Math.min(0.1, Math.max(needed, Math.sqrt(Math.sqrt(step.residual / first))));
      step.propose(damping, accuracy, damping == 0 && at.costs.get(0).isNearlyQuadratic(0));
      double share = step.descent < 0 ? at.moveToward(scratch.trial, step.descent, rho) : 0;
      damping = nextDamping(damping, share, step);
      gain = -share * step.descent;
      if (gaining && share == 1) {
        step.easeLeastDamping();
      }
    }
    throw new IllegalStateException(
        "the sparse solver did not meet the optimality conditions in " + MOST_STEPS + " steps");
  }

  /** After a step that went too far, adds part of the curvature that its model lacked. */
  private static double nextDamping(double damping, double share, NewtonStep step) {
    if (share == 0) {
      return step.lagged ? damping : Math.max(1e-4, 10 * damping);
    }
    if (share < 0.25 && !step.lagged) {
      double lacked = -step.descent * (1 / share - 1) / step.dampedSize;
      return Math.min(Math.max(1, 10 * damping), damping + DAMP * lacked);
    }
    return share < 0.5 ? damping : damping > 1e-10 ? damping / 5 : 0;
  }

  private void softenPenalties(boolean laborious) {
    boolean changed = false;
    for (RowCost cost : at.costs) {
      changed |= cost.scalePenalty(Math.min(laborious ? 0.5 : 1, KEPT_PENALTY / cost.penalty()));
    }
    if (changed) {
      at.costsChanged();
    }
  }
}
