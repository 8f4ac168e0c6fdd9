package org.rfdgm.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rfdgm.linalg.Metric;
import org.rfdgm.numeric.boxed.BoxedArgmax;
import org.rfdgm.numeric.multipliers.GeneralArgmax;
import org.rfdgm.numeric.multipliers.SoftRowsSolver;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.program.SoftRows;
import org.rfdgm.program.VectorTerm;
import org.rfdgm.qp.QpArgmax;
import org.rfdgm.qp.QpForm;
import org.rfdgm.qp.SparseSoftRows;
import org.rfdgm.sparse.LossShape;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.support.Internal;

/**
 * Picks a solver where several could do the work. All thresholds of that choice stand here. The
 * dense solvers take any program of moderate size, and the others take one form each.
 */
@Internal
public final class SolverChoice {
  /** Up to so many columns, full rows and matrices are quicker than following the nonzeros. */
  private static final int NARROW = 64;

  /** Up to so many variables, a node without rows may factor a full metric. */
  private static final int LARGEST_FULL_METRIC = 400;

  /** Up to so many variables, a Gram matrix may stand for the rows of a squared loss. */
  private static final int LARGEST_GRAM = 1_000;

  /** The most variables of a partitioned problem that the dense solver takes centrally. */
  private static final int LARGEST_FULL_SUM = 1_000;

  /** Past this condition number a Gram matrix has too few digits, and so has the sparse solver. */
  private static final double NEARLY_DEPENDENT = 2e9;

  /** The condition number of a metric from a Gram matrix that may have hidden such columns. */
  private static final double SUSPECT = 1e8;

  /** The most multiplications that factoring the rows themselves may take. */
  private static final double MOST_FACTORING = 2e9;

  /** The share of nonzeros up to which rows are sparse, and of a square that any rows may fill. */
  private static final double SPARSE = 0.2;

  /** Up to so many variables, the dense solver tries what a sparse one could not decide. */
  private static final int LARGEST_RETRY = 200;

  /** Below this condition number a minimum needs no metric, and keeps bounds and zeros exact. */
  private static final double WELL_CONDITIONED = 1e5;

  /** Up to this condition number, a metric can be added to a Hessian with digits to spare. */
  private static final double MOST_ADDED_CONDITION = 1e7;

  /** A screen keeps one piecewise row in so many, unless that leaves too few for the variables. */
  private static final int SCREENED_TO = 16;

  /** A screen pays if there are so many times more piecewise rows than it keeps. */
  private static final int LEAST_SCREENING_GAIN = 8;

  private SolverChoice() {}

  /** Returns a new solver for a program, which must be feasible. */
  public static Argmax argmax(Program program) {
    return hasSparseRows(program) ? new QpArgmax(program, Metric.IDENTITY) : denseArgmax(program);
  }

  static Argmax denseArgmax(Program program) {
    if (program.isBoxed()) {
      return BoxedArgmax.of(program);
    }
    return screens(program) ? new ScreenedArgmax(program) : new GeneralArgmax(program);
  }

  /** Takes a feasible program, and rows that are not zero. */
  public static SoftRows softRows(Program program, double[][] rows, double[] from, double[] to) {
    return hasSparseRows(program, List.of(rows))
        ? new SparseSoftRows(program, rows, from, to)
        : new SoftRowsSolver(program, rows, from, to);
  }

  /** Names the solver that {@link #argmax} returns. */
  public static Solver ofArgmax(Program program) {
    if (!program.isBoxed()) {
      return ofMinimum(program);
    }
    return program.hessian().isDiagonal() ? Solver.CLOSED_FORM : Solver.ACTIVE_SET;
  }

  /** Names the solver that the {@link Minimizer} tries first. */
  public static Solver ofMinimum(Program program) {
    return hasSparseRows(program) ? Solver.SPARSE_CONSTRAINTS : Solver.MULTIPLIERS;
  }

  /** Whether a full matrix of this order costs more than following the nonzeros. */
  public static boolean isWide(int order) {
    return order > NARROW;
  }

  /**
   * Whether a program has a {@link QpForm}, linear constraints, and long rows that are mostly 0.
   */
  public static boolean hasSparseRows(Program program) {
    return hasSparseRows(program, List.of());
  }

  /** Does the same with further constraints on these rows. */
  private static boolean hasSparseRows(Program program, List<double[]> further) {
    double d = program.dimension();
    if (d <= NARROW
        || (program.ranges().isEmpty() && further.isEmpty())
        || !QpForm.exists(program)) {
      return false;
    }
    List<double[]> others = new ArrayList<>(further);
    Stream.of(program.addedWalls(), program.kinks(), program.hubers())
        .flatMap(List::stream)
        .forEach(row -> others.add(row.a()));
    program.terms().stream()
        .map(VectorTerm::map)
        .filter(Objects::nonNull)
        .forEach(map -> others.addAll(List.of(map)));
    long entries =
        program.ranges().stream().mapToLong(range -> range.columns().length).sum()
            + others.stream().flatMapToDouble(Arrays::stream).filter(entry -> entry != 0).count();
    return entries <= SPARSE * d * Math.max(d, program.ranges().size() + others.size());
  }

  /** Whether a node's table of long rows is better off with the dense solvers all the same. */
  public static boolean solvesDensely(SparseProgram table, Metric metric) {
    return gramIsCheaper(table) || (fitsFullMetric(table) && nearlyDependent(metric));
  }

  /** Under the squared loss, many long rows cost more in each round than their Gram matrix. */
  private static boolean gramIsCheaper(SparseProgram table) {
    double d = table.dimension();
    return table.loss().equals(LossShape.squared())
        && d <= LARGEST_GRAM
        && 2 * d * d <= table.productCost();
  }

  /** Whether the dense measurement should look at columns that a table's Gram matrix blurs. */
  public static boolean measuresDensely(SparseProgram table, Metric ofGram) {
    double d = table.dimension();
    return ofGram.condition() > SUSPECT
        && fitsFullMetric(table)
        && table.matrix().height * d * d <= MOST_FACTORING;
  }

  private static boolean fitsFullMetric(SparseProgram table) {
    return table.dimension() == table.matrix().width && factorsFullMetric(table.dimension());
  }

  public static boolean factorsFullMetric(int dimension) {
    return dimension <= LARGEST_FULL_METRIC;
  }

  /** Whether a metric has such columns, which only the dense solvers can work with. */
  public static boolean nearlyDependent(Metric metric) {
    return metric.condition() > NEARLY_DEPENDENT;
  }

  public static boolean sumsInFull(int dimension) {
    return dimension <= LARGEST_FULL_SUM;
  }

  public static boolean retriesDensely(int dimension) {
    return dimension <= LARGEST_RETRY;
  }

  static boolean minimizesInMetric(Program program, Metric metric) {
    return !hasSparseRows(program) && metric.condition() > WELL_CONDITIONED;
  }

  static boolean addsToHessian(Metric metric) {
    return !(metric.condition() > MOST_ADDED_CONDITION);
  }

  private static boolean screens(Program program) {
    return program.piecewiseRows() >= LEAST_SCREENING_GAIN * rowsToKeep(program);
  }

  /** Ties can keep most rows, and then another screen would gain nothing. */
  static boolean screensAgain(Program whole, Program reduced) {
    return screens(reduced) && reduced.piecewiseRows() < whole.piecewiseRows() / 2;
  }

  static int rowsToKeep(Program program) {
    return Math.max(program.piecewiseRows() / SCREENED_TO, 4 * program.dimension() + 16);
  }
}
