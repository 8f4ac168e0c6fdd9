package org.rfdgm.problem;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.rfdgm.scales.CurvatureProbe;

/** An objective's smooth terms and its others, with the constants of the smooth ones. */
final class SplitObjective {
  final List<Term> smooth;
  final List<Term> rest;

  // Found on first use, since each can cost more than a short run. A race only repeats the work.
  private volatile double smoothness = Double.NaN;
  private volatile double likely = Double.NaN;

  private SplitObjective(List<Term> smooth, List<Term> rest) {
    this.smooth = smooth;
    this.rest = rest;
  }

  static SplitObjective of(List<Term> terms) {
    Map<Boolean, List<Term>> parts =
        terms.stream().collect(Collectors.partitioningBy(SplitObjective::isSmooth));
    return new SplitObjective(
        parts.getOrDefault(true, List.of()), parts.getOrDefault(false, List.of()));
  }

  /** Returns the same split of other forms of the terms. */
  SplitObjective map(UnaryOperator<Term> form) {
    return new SplitObjective(smooth.stream().map(form).toList(), rest.stream().map(form).toList());
  }

  static boolean isSmooth(Term term) {
    if (term instanceof RowTerm rows) {
      return rows.isSmooth();
    }
    return term instanceof SmoothTerm
        || term instanceof Quadratic
        || Double.isFinite(term.smoothness());
  }

  double smoothness() {
    if (Double.isNaN(smoothness)) {
      smoothness = sum(Term::smoothness);
    }
    return smoothness;
  }

  double likelySmoothness() {
    if (Double.isNaN(likely)) {
      likely = Double.isFinite(smoothness()) ? smoothness() : sum(SplitObjective::likelySmoothness);
    }
    return likely;
  }

  double rowSmoothness(int rows) {
    double steepestRow = 0;
    double others = 0;
    for (Term term : smooth) {
      if (term instanceof RowTerm data && data.rowCount() > 0) {
        steepestRow = Math.max(steepestRow, data.rowSmoothness());
      } else {
        others += likelySmoothness(term);
      }
    }
    return rows * steepestRow + others;
  }

  /** Returns a smooth term's Lipschitz constant, or an estimate if it has or declares none. */
  static double likelySmoothness(Term term) {
    double constant = term instanceof RowTerm rows ? rows.likelySmoothness() : term.smoothness();
    return Double.isFinite(constant)
        ? constant
        : CurvatureProbe.of(term.dimension(), term::addSubgradient);
  }

  private double sum(ToDoubleFunction<Term> constant) {
    double sum = 0;
    for (Term term : smooth) {
      sum += constant.applyAsDouble(term);
    }
    return sum;
  }
}
