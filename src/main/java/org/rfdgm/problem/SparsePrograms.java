package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.sparse.SeparablePart;
import org.rfdgm.sparse.SparseProgram;
import org.rfdgm.sparse.SparseProgram.Limit;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/** Puts nodes' problems into the form that the sparse solver takes. */
@Internal
public final class SparsePrograms {
  private static final double[] NONE = new double[0];

  private SparsePrograms() {}

  /** Returns whether the nodes' sum has this form, with softmax or long rows. */
  public static boolean isWideTable(List<LocalProblem> nodes) {
    return losses(nodes).anyMatch(SparseLoss::isWide) && accepts(terms(nodes), sets(nodes));
  }

  private static Stream<SparseLoss> losses(List<LocalProblem> nodes) {
    return nodes.stream()
        .flatMap(node -> node.objective().stream())
        .filter(SparseLoss.class::isInstance)
        .map(SparseLoss.class::cast);
  }

  private static List<Term> terms(List<LocalProblem> nodes) {
    return nodes.stream().flatMap(node -> node.objective().stream()).toList();
  }

  private static List<ConvexSet> sets(List<LocalProblem> nodes) {
    return nodes.stream().flatMap(node -> node.constraints().stream()).toList();
  }

  /** Returns the sum of the nodes' objectives over their sets, which must be such a table. */
  public static SparseProgram of(List<LocalProblem> nodes) {
    List<Term> terms = terms(nodes);
    List<ConvexSet> sets = sets(nodes);
    SparseLoss rows = SparseLoss.sum(losses(nodes).toList());
    return new SparseProgram(
        rows.matrix,
        rows.loss.shape(),
        rows.targets,
        rows.weights,
        separable(terms, sets, rows.dimension()),
        limits(sets));
  }

  /** Returns penalties and boxes as a program of no rows, and else null. */
  public static @Nullable SparseProgram withoutRows(int d, List<Term> terms, List<ConvexSet> sets) {
    if (!accepts(terms, sets) || terms.stream().anyMatch(RowTerm.class::isInstance)) {
      return null;
    }
    return new SparseProgram(
        new SparseMatrix(d, new int[1], new int[0], NONE, NONE),
        Loss.squared().shape(),
        NONE,
        NONE,
        separable(terms, sets, d),
        limits(sets));
  }

  /** Returns whether the node needs no full matrix, however many variables it has. */
  public static boolean accepts(LocalProblem node) {
    return accepts(node.objective(), node.constraints());
  }

  /** Returns whether there is only one kind of sparse loss, diagonal quadratics, l1 and boxes. */
  static boolean accepts(List<Term> terms, List<ConvexSet> sets) {
    Loss seen = null;
    for (Term term : terms) {
      if (term instanceof SparseLoss rows && (seen == null || seen.equals(rows.loss))) {
        seen = rows.loss;
      } else if (!(term instanceof L1Norm
          || term instanceof HolderLoss
          || (term instanceof Quadratic quadratic && quadratic.hessian().isDiagonal()))) {
        return false;
      }
    }
    return sets.stream().allMatch(set -> set instanceof Box || set instanceof BoxWithRows);
  }

  /** Returns the same node with its plain losses and its limits on rows held as full matrices. */
  public static LocalProblem withFullRows(LocalProblem node) {
    List<Term> terms =
        node.objective().stream()
            .map(term -> term instanceof SparseLoss loss && loss.isPlain() ? loss.dense() : term)
            .toList();
    List<ConvexSet> sets =
        node.constraints().stream()
            .map(set -> set instanceof BoxWithRows box ? box.asPolyhedron() : set)
            .toList();
    return new LocalProblem(node.id(), node.dimension(), terms, sets);
  }

  /** Refuses a node that is too large for full matrices, unless it needs none. */
  static void requireSolver(LocalProblem node) {
    if (node.dimension() > Limits.DIMENSION
        && !accepts(node.objective(), node.constraints())
        && !hasOnlySparseRows(node)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d variables are past the limit of %,d, which holds unless a node has only one kind"
                  + " of loss, l1, l2, linear terms and boxes, or only those terms, boxes and linear sets",
              node.dimension(),
              Limits.DIMENSION));
    }
  }

  private static boolean hasOnlySparseRows(LocalProblem node) {
    return node.objective().stream().noneMatch(RowTerm.class::isInstance)
        && accepts(
            node.objective().stream().filter(term -> !(term instanceof Polynomial)).toList(),
            List.of())
        && node.constraints().stream()
            .allMatch(set -> set instanceof Box || set instanceof Polyhedron)
        && SolverChoice.hasSparseRows(Programs.of(List.of(node)));
  }

  /** Returns whether a loss's rows are short enough for the general solver. */
  public static boolean isShort(Loss loss, int dimension) {
    return loss.outputs() == 1 && dimension <= RowLoss.WIDEST;
  }

  public static SeparablePart separable(List<Term> terms, List<ConvexSet> sets, int dimension) {
    double[] diagonal = NONE;
    double[] linear = NONE;
    double[] l1 = NONE;
    for (Term term : terms) {
      if (term instanceof Quadratic quadratic) {
        diagonal = sum(diagonal, quadratic.hessian().entries);
        linear = sum(linear, quadratic.b());
      } else if (term instanceof L1Norm norm) {
        l1 = sum(l1, norm.weights());
      }
    }
    Box box =
        sets.isEmpty()
            ? new Box(NONE, NONE)
            : Box.around(
                sets.stream().map(set -> set instanceof BoxWithRows b ? b.box() : set).toList(),
                dimension);
    return new SeparablePart(diagonal, linear, l1, box.from(), box.to());
  }

  private static List<Limit> limits(List<ConvexSet> sets) {
    List<Limit> limits = new ArrayList<>();
    for (ConvexSet set : sets) {
      if (set instanceof BoxWithRows both) {
        Polyhedron rows = both.rows();
        double[][] a = rows.fullRows();
        for (int r = 0; r < a.length; r++) {
          addLimit(new Limit(a[r], rows.from()[r], rows.to()[r]), limits);
        }
      }
    }
    return limits;
  }

  /** Nodes bound the same intercepts, so equal rows become one. */
  private static void addLimit(Limit added, List<Limit> limits) {
    for (int k = 0; k < limits.size(); k++) {
      Limit old = limits.get(k);
      if (Arrays.equals(old.a(), added.a())) {
        double from = Math.max(old.from(), added.from());
        limits.set(k, new Limit(old.a(), from, Math.min(old.to(), added.to())));
        return;
      }
    }
    limits.add(added);
  }

  /** Shares an array where it can, and lets none stand for zeros. */
  private static double[] sum(double[] first, double[] second) {
    if (Dense.largest(second) == 0) {
      return first;
    }
    if (first.length == 0) {
      return second;
    }
    double[] sum = first.clone();
    Vectors.add(1, second, sum);
    return sum;
  }
}
