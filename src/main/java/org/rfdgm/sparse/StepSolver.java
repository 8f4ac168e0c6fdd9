package org.rfdgm.sparse;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Cancellation;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Solves one Newton system after another in the cheapest way that it knows.
 *
 * <p>It takes the side with fewer unknowns, and runs conjugate gradients there, preconditioned by
 * the diagonal or by the factor of an earlier matrix. It factors anew once the iterations since the
 * last time have cost as much as that does, so the total is within twice the better choice. While
 * an old factor alone gives good steps, it runs no iterations at all. Costs are counted, never
 * timed, so that the bits repeat.
 */
final class StepSolver {
  private static final int MOST_ITERATIONS = 500;

  /** How many multiplications of a factorization take the time of one in a sparse product. */
  private static final double DENSE_SPEED = 4;

  private final Design design;
  private final double mostEntries;

  private @Nullable Factored factored;

  /** The cost of the iterations that a fresh factor would have spared. */
  private double wasted;

  private boolean trusted;

  private record Factored(Curvature curvature, boolean dual, Factor factor) {}

  /** A factor may hold at most the given number of entries. */
  StepSolver(Design design, double mostEntries) {
    this.design = design;
    this.mostEntries = mostEntries;
  }

  /**
   * Writes the step for a right side that is 0 on the fixed variables.
   *
   * @param mayLag whether an earlier matrix may stand in for this one
   * @return whether one did
   */
  boolean solve(Curvature curvature, double accuracy, boolean mayLag, Scratch scratch) {
    Factored old = factored;
    int free = count(curvature.free(), design.dimension);
    int curved = design.outputs > 1 ? design.predictions : countPositive(curvature.rows());
    boolean dual = design.metric.isDiagonal() && curved < free;
    int size = dual ? curved : free;
    if (old != null && old.dual() != dual) {
      old = null;
    }
    if (old != null && mayLag && trusted && old.curvature().hasSameFace(curvature)) {
      solveDirectly(system(old.curvature(), dual, scratch), old.factor(), scratch);
      return true;
    }
    NewtonSystem system = system(curvature, dual, scratch);
    double entries = (double) size * size;
    double price =
        entries > mostEntries
            ? Double.POSITIVE_INFINITY
            : system.matrixCost(size) + entries * (2 + size / 6.0 / DENSE_SPEED);
    if (!iterate(system, old == null ? null : old.factor(), accuracy, price, scratch)) {
      factored = null;
      Factor factor = new Factor(system);
      factored = new Factored(curvature.copy(), dual, factor);
      wasted = 0;
      trusted = true;
      solveDirectly(system, factor, scratch);
    }
    return false;
  }

  /** Takes note that a step from an earlier matrix left more to do. */
  void noteShortfall(boolean poor) {
    wasted += iterationCost(factored == null ? null : factored.factor());
    trusted &= !poor && wasted < lastPrice;
  }

  private double lastPrice;

  void save(Encoder out) {
    out.writeDouble(wasted);
    out.writeDouble(lastPrice);
    out.writeBoolean(trusted);
    out.writeBoolean(factored != null);
    if (factored != null) {
      out.writeBoolean(factored.dual());
      factored.curvature().write(out);
    }
  }

  void restore(Decoder in) {
    wasted = in.readDouble();
    lastPrice = in.readDouble();
    trusted = in.readBoolean();
    factored = null;
    if (in.readBoolean()) {
      boolean dual = in.readBoolean();
      Curvature curvature = Curvature.read(in, design);
      Factor factor = new Factor(system(curvature, dual, Scratch.of(design.dimension)));
      factored = new Factored(curvature, dual, factor);
    }
  }

  private NewtonSystem system(Curvature curvature, boolean dual, Scratch scratch) {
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
      @Nullable Factor factor,
      double accuracy,
      double price,
      Scratch scratch) {
    double cost = iterationCost(factor);
    lastPrice = price;
    if (wasted + 2 * cost >= price) {
      return false;
    }
    double[] residual = system.reduce(scratch.right).clone();
    int n = residual.length;
    boolean covered = factor != null && factor.unknowns.length == n;
    double[] diagonal = covered ? new double[0] : system.diagonal();
    double[] solution = new double[n];
    double[] direction = new double[n];
    double[] z = new double[n];
    double first = 0;
    double last = 0;
    int done = 0;
    for (; done < MOST_ITERATIONS; done++) {
      Cancellation.check();
      for (int k = 0; k < diagonal.length; k++) {
        z[k] = residual[k] / diagonal[k];
      }
      if (factor != null) {
        factor.solve(residual, z);
      }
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

  private double iterationCost(@Nullable Factor factor) {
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
