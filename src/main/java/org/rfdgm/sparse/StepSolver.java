package org.rfdgm.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * Solves one Newton system after another in the cheapest way that it knows.
 *
 * <p>It runs conjugate gradients, preconditioned by the metric, the diagonal or the factor of an
 * earlier matrix. A factor belongs to the side with fewer unknowns. It factors anew once the
 * iterations since the last time have cost as much as that does, so the total is within twice the
 * better choice. While an old factor alone gives good steps, it runs no iterations at all. Costs
 * are counted, never timed, so that the bits repeat.
 */
final class StepSolver {
  private static final int MOST_ITERATIONS = 500;

  /** How many multiplications of a factorization take the time of one in a sparse product. */
  private static final double DENSE_SPEED = 4;

  private final Design whole;
  private final double mostEntries;

  /** The set of the latest step, which the next one is likely to share. */
  private WorkingSet latest;

  private @Nullable Factored factored;

  /** The cost of the iterations that a fresh factor would have spared. */
  private double wasted;

  private double lastPrice;
  private boolean trusted;

  /** A hash of which variables were free in the last system. */
  private int lastFace;

  private record Factored(WorkingSet set, Curvature curvature, boolean dual, Factor factor) {
    int[] placesIn(WorkingSet other) {
      return dual ? factor.unknowns : other.placesOf(factor.unknowns, set);
    }
  }

  /** A factor may hold at most the given number of entries. */
  StepSolver(Design design, double mostEntries) {
    whole = design;
    this.mostEntries = mostEntries;
    latest = new WorkingSet(whole, WorkingSet.ALL);
  }

  WorkingSet workingSet(int[] columns) {
    if (!latest.has(columns)) {
      latest = new WorkingSet(whole, columns);
    }
    return latest;
  }

  /**
   * Writes the step for a right side that is 0 on the fixed variables.
   *
   * @param mayLag whether an earlier matrix may stand in for this one
   * @return whether one did
   */
  boolean solve(
      WorkingSet set, Curvature curvature, double accuracy, boolean mayLag, Scratch scratch) {
    Design design = set.design;
    Factored old = factored;
    int free = count(curvature.free(), design.dimension);
    int curved = design.outputs > 1 ? design.predictions : countPositive(curvature.rows());
    boolean dual =
        design.metric.isDiagonal() && curved < free && (double) curved * curved <= mostEntries;
    int size = dual ? curved : free;
    if (old != null && old.dual() != dual) {
      old = null;
    }
    if (old != null
        && mayLag
        && trusted
        && old.set().has(set.columns)
        && old.curvature().hasSameFace(curvature)) {
      solveDirectly(system(design, old.curvature(), dual, scratch), old.factor(), scratch);
      return true;
    }
    NewtonSystem system = system(design, curvature, dual, scratch);
    if (system.likeness() != null) {
      int face = Arrays.hashCode(curvature.free());
      // A factor serves one set of free variables, and the metric serves others better than it.
      wasted = face == lastFace ? wasted : 0;
      old = old != null && Arrays.equals(old.curvature().free(), curvature.free()) ? old : null;
      lastFace = face;
    }
    double entries = (double) size * size;
    double price =
        entries > mostEntries
            ? Double.POSITIVE_INFINITY
            : system.matrixCost(size) + entries * (2 + size / 6.0 / DENSE_SPEED);
    // On the dual side a diagonal cannot even out an intercept or the most common columns.
    NewtonSystem iterated = old == null ? system(design, curvature, false, scratch) : system;
    if (!iterate(iterated, set, old, accuracy, price, scratch)) {
      factored = null;
      Factor factor = new Factor(system);
      factored = new Factored(set, curvature.copy(), dual, factor);
      wasted = 0;
      trusted = true;
      solveDirectly(system, factor, scratch);
    }
    return false;
  }

  /** Takes note that a step from an earlier matrix left more to do. */
  void noteShortfall(boolean poor) {
    wasted += factored == null ? 0 : iterationCost(factored.set().design, factored.factor());
    trusted &= !poor && wasted < lastPrice;
  }

  void save(Encoder out) {
    out.writeDouble(wasted);
    out.writeDouble(lastPrice);
    out.writeInt(lastFace);
    out.writeBoolean(trusted);
    out.writeBoolean(factored != null);
    if (factored != null) {
      out.writeBoolean(factored.dual());
      out.writeInts(factored.set().columns);
      factored.curvature().write(out);
    }
  }

  void restore(Decoder in) {
    wasted = in.readDouble();
    lastPrice = in.readDouble();
    lastFace = in.readInt();
    trusted = in.readBoolean();
    factored = null;
    if (in.readBoolean()) {
      boolean dual = in.readBoolean();
      WorkingSet set = workingSet(WorkingSet.readColumns(in, whole));
      Curvature curvature = Curvature.read(in, set.design);
      Scratch scratch = set.part(Scratch.of(whole.dimension));
      Factor factor = new Factor(system(set.design, curvature, dual, scratch));
      factored = new Factored(set, curvature, dual, factor);
    }
  }

  private static NewtonSystem system(
      Design design, Curvature curvature, boolean dual, Scratch scratch) {
    return dual
        ? new DualSystem(design, curvature, scratch)
        : new PrimalSystem(design, curvature, scratch);
  }

  private static void solveDirectly(NewtonSystem system, Factor factor, Scratch scratch) {
    double[] right = system.reduce(scratch.right);
    double[] solution = new double[right.length];
    factor.solve(right, solution);
    system.expand(solution, scratch.right, scratch.step);
  }

  /** Runs conjugate gradients, and returns false as soon as a new factor is the cheaper way. */
  private boolean iterate(
      NewtonSystem system,
      WorkingSet set,
      @Nullable Factored old,
      double accuracy,
      double price,
      Scratch scratch) {
    Factor factor = old == null ? null : old.factor();
    double cost = iterationCost(set.design, factor);
    lastPrice = price;
    if (wasted + 2 * cost >= price) {
      return false;
    }
    double[] residual = system.reduce(scratch.right).clone();
    int n = residual.length;
    Preconditioner preconditioner =
        Preconditioner.of(system, n, factor, old == null ? new int[0] : old.placesIn(set));
    double[] solution = new double[n];
    double[] direction = new double[n];
    double[] z = new double[n];
    double first = 0;
    double last = 0;
    int done = 0;
    for (; done < MOST_ITERATIONS; done++) {
      Cancellation.check();
      preconditioner.apply(residual, z);
      system.restrict(z);
      double size = Vectors.dot(residual, z);
      first = done == 0 ? size : first;
      if (!(size > 0) || system.isSolved(solution, residual, size / first, accuracy)) {
        break;
      }
      wasted += done > 0 ? cost : 0;
      if (wasted >= price) {
        return false;
      }
      double carried = done == 0 ? 0 : size / last;
      last = size;
      for (int k = 0; k < n; k++) {
        direction[k] = z[k] + carried * direction[k];
      }
      system.multiply(direction, z);
      double bend = Vectors.dot(direction, z);
      if (!(bend > 0)) {
        break;
      }
      Vectors.add(size / bend, direction, solution);
      Vectors.add(-size / bend, z, residual);
    }
    trusted = factor != null && done <= 1;
    system.expand(solution, scratch.right, scratch.step);
    return true;
  }

  private static double iterationCost(Design design, @Nullable Factor factor) {
    double order = factor == null ? 0 : factor.unknowns.length;
    double metric = design.dimension * (design.metric.block() - 1.0);
    return design.passCost + 2.0 * design.dimension + (order * order + metric) / DENSE_SPEED;
  }

  private static int count(boolean[] free, int dimension) {
    int count = dimension;
    for (boolean flag : free) {
      count -= flag ? 0 : 1;
    }
    return count;
  }

  private static int countPositive(double[] values) {
    int count = 0;
    for (double value : values) {
      count += value > 0 ? 1 : 0;
    }
    return count;
  }
}
