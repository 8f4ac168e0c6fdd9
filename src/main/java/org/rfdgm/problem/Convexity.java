package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.SparseGram;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.Spectrum;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Require;

/** The convexity parameter of a sum of terms. */
final class Convexity {
  private static final int MOST_COLUMNS = 1_000;
  private static final int MOST_ROWS = 300;

  private Convexity() {}

  /** Returns whether the term is a sparse squared loss. */
  static boolean counts(Term term) {
    return term instanceof SparseLoss rows && rows.loss.equals(Loss.squared());
  }

  static double of(List<Term> given, int dimension) {
    List<Term> terms =
        given.stream()
            .map(term -> term instanceof FramedTerm framed ? framed.whitened() : term)
            .toList();
    if (!terms.isEmpty() && terms.get(0) instanceof HolderLoss loss) {
      // The site reads the other terms, and of those only quadratics count.
      return loss.convexityWith(terms.stream().filter(Quadratic.class::isInstance).toList());
    }
    if (SparsePrograms.accepts(terms, List.of())) {
      return ofSparse(terms, dimension);
    }
    Program quadratics = new Program(dimension);
    double declared = 0;
    for (Term term : terms) {
      if (term instanceof Quadratic || term instanceof LeastSquares || counts(term)) {
        ((BuiltInTerm) term).addTo(quadratics);
      } else {
        declared += Require.nonNegative("a term's convexity", term.convexity());
      }
    }
    return quadratics.hessian().smallestEigenvalue() + declared;
  }

  /**
   * Takes sparse losses and diagonal quadratics, and returns the smallest eigenvalue of D + A'WA,
   * where the rows are those of the squared loss. It is exact if the rows or the columns are few,
   * and otherwise the least entry of D, which is a lower bound.
   */
  static double ofSparse(List<Term> terms, int dimension) {
    double[] diagonal = new double[dimension];
    List<SparseLoss> squares = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof Quadratic quadratic) {
        Vectors.add(1, quadratic.hessian().entries, diagonal);
      } else if (counts(term)) {
        squares.add((SparseLoss) term);
      }
    }
    double least = Math.max(0, Arrays.stream(diagonal).min().orElseThrow());
    if (squares.isEmpty()) {
      return least;
    }
    SparseLoss rows = SparseLoss.sum(squares);
    int height = rows.matrix.height;
    // Each row lifts at most one eigenvalue past the next entry of D.
    double most = height < dimension ? sorted(diagonal)[height] : Double.POSITIVE_INFINITY;
    if (most <= least) {
      return least;
    }
    if (height <= MOST_ROWS && 3 * height < dimension) {
      return bisect(rows, diagonal, least, most);
    }
    if (dimension > MOST_COLUMNS) {
      return least;
    }
    double[] hessian = SparseGram.ofColumns(rows.matrix, rows.weights);
    for (int k = 0; k < dimension; k++) {
      hessian[k * dimension + k] += diagonal[k];
    }
    return Math.max(least, Spectrum.smallest(hessian, dimension));
  }

  private static double bisect(SparseLoss rows, double[] diagonal, double least, double most) {
    double low = Math.max(least, 1e-7 * most);
    if (low > least && !liesBelowSpectrum(low, rows, diagonal)) {
      return least;
    }
    for (double high = most; high - low > 1e-14 * high; ) {
      double middle = (low + high) / 2;
      if (liesBelowSpectrum(middle, rows, diagonal)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * By Haynsworth's rule of inertia, E + B'B is positive definite exactly if E and I + B inv(E) B'
   * have equally many negative eigenvalues. Here E is D less the level.
   */
  private static boolean liesBelowSpectrum(double level, SparseLoss rows, double[] diagonal) {
    SparseMatrix a = rows.matrix;
    int n = a.height;
    double[] inverse = Arrays.stream(diagonal).map(entry -> 1 / (entry - level)).toArray();
    double[] small = SparseGram.ofRows(a, inverse, 0);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        small[i * n + j] *= Math.sqrt(rows.weights[i] * rows.weights[j]);
      }
      small[i * n + i] += 1;
    }
    long unmatched = Arrays.stream(inverse).filter(entry -> entry < 0).count();
    for (int k = 0; k < n; k++) {
      Cancellation.check();
      double pivot = small[k * n + k];
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return false;
      }
      unmatched -= pivot < 0 ? 1 : 0;
      for (int i = k + 1; i < n; i++) {
        double ratio = small[k * n + i] / pivot;
        for (int j = i; j < n; j++) {
          small[i * n + j] -= ratio * small[k * n + j];
        }
      }
    }
    return unmatched == 0;
  }

  private static double[] sorted(double[] values) {
    return Arrays.stream(values).sorted().toArray();
  }
}
