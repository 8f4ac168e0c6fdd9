package org.rfdgm.problem;

import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;

/** A term as a function of a frame's coordinates y. Solvers take the term itself and the frame. */
record FramedTerm(Term inner, Frame frame) implements RowTerm {
  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public double value(double[] y) {
    return inner.value(frame.point(y));
  }

  @Override
  public void addSubgradient(double[] y, double[] into) {
    double[] g = new double[y.length];
    inner.addSubgradient(frame.point(y), g);
    Vectors.add(1, frame.row(g), into);
  }

  @Override
  public int rowCount() {
    return RowTerm.rowsOf(inner);
  }

  @Override
  public boolean isSmooth() {
    return SplitObjective.isSmooth(inner);
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    return ((RowTerm) inner).rowSlopes(drawn, frame.point(x));
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    double[] g = new double[into.length];
    ((RowTerm) inner).addRows(drawn, slopes, g);
    Vectors.add(1, frame.row(g), into);
  }

  /** Returns a term with the constants that this one has. Its values mean nothing. */
  Term whitened() {
    if (frame.metric().isIdentity()) {
      return inner;
    }
    return inner instanceof BuiltInTerm builtIn
        ? builtIn.whitened(frame.metric())
        : new StretchedTerm(inner, frame.metric());
  }

  @Override
  public double convexity() {
    return whitened().convexity();
  }

  @Override
  public double smoothness() {
    return whitened().smoothness();
  }

  @Override
  public double likelySmoothness() {
    return SplitObjective.likelySmoothness(whitened());
  }

  @Override
  public double rowSmoothness() {
    Term whitened = whitened();
    if (whitened instanceof RowTerm rows) {
      return rows.rowSmoothness();
    }
    return inner instanceof RowTerm rows
        ? rows.rowSmoothness() / frame.metric().smallestEigenvalue()
        : 0;
  }

  @Override
  public double lipschitz() {
    return whitened().lipschitz();
  }

  @Override
  public String kind() {
    throw new IllegalStateException("a term is written apart from its frame");
  }

  @Override
  public void addTo(Program program) {
    throw new IllegalStateException("a solver takes a term apart from its frame");
  }
}
