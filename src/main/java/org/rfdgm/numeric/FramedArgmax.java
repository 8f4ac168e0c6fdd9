package org.rfdgm.numeric;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.boxed.BoxedArgmax;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.program.ProgramMapping;
import org.rfdgm.qp.QpArgmax;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** An argmax whose w and solution are in a frame's coordinates y. */
@Internal
public final class FramedArgmax implements Argmax {

  private static final double[] NONE = {};

  private final Argmax inner;

  /** Takes the inner solver's coordinates to y. */
  private final Frame innerToOuter;

  /** Takes the inner solver's coordinates to x. */
  private final Frame innerFrame;

  /** The coordinates y of the inner solver's origin; none if they are 0. */
  private final double[] innerOrigin;

  private final double[] innerSolution;
  private final double[] lower;
  private final double[] upper;

  private FramedArgmax(
      Argmax inner, Frame innerFrame, Frame innerToOuter, int dimension, @Nullable Program box) {
    this.inner = inner;
    this.innerFrame = innerFrame;
    this.innerToOuter = innerToOuter;
    innerSolution = new double[dimension];
    innerOrigin =
        innerToOuter.origin().length == 0 ? NONE : innerToOuter.coordinates(innerSolution);
    lower = box == null ? NONE : box.lower();
    upper = box == null ? NONE : box.upper();
  }

  /** Wraps a solver that works in x, and in whose argmax |x|^2 stands for the frame's x'Mx. */
  public static FramedArgmax around(Argmax inX, Frame frame, int dimension) {
    return new FramedArgmax(inX, Frame.PLAIN, frame, dimension, null);
  }

  public static FramedArgmax of(Program program, Frame frame) {
    Metric metric = frame.metric();
    boolean sparse = SolverChoice.hasSparseRows(program);
    if (!(sparse || (program.isBoxed() && program.hasOwnKinks()))
        || !SolverChoice.addsToHessian(metric)) {
      Argmax mapped = SolverChoice.denseArgmax(ProgramMapping.in(frame, program));
      return new FramedArgmax(mapped, frame, Frame.PLAIN, program.dimension(), program);
    }
    // The kinks of l1 have to stay at 0, so only the other variables are shifted.
    double[] l1 = program.l1();
    double[] shift = new double[l1.length];
    double[] rest = new double[l1.length];
    for (int k = 0; k < l1.length; k++) {
      (l1[k] > 0 ? rest : shift)[k] = frame.origin(k);
    }
    Frame shifted = new Frame(Metric.IDENTITY, shift);
    Program moved = ProgramMapping.in(shifted, program);
    Argmax inner = sparse ? new QpArgmax(moved, metric) : new BoxedArgmax(moved, metric);
    return new FramedArgmax(inner, shifted, new Frame(metric, rest), program.dimension(), program);
  }

  /** Returns an argmax in x, in which |x|^2 is the sum of diagonal[k] x_k^2. It saves no state. */
  public static Argmax weighted(Program program, double[] diagonal) {
    Frame frame = new Frame(Metric.of(program.dimension(), diagonal), NONE);
    FramedArgmax framed = of(program, frame);
    return (w, rho, x) -> {
      framed.solve(frame.row(w), rho, x);
      if (Vectors.isFinite(x)) {
        System.arraycopy(framed.point(), 0, x, 0, x.length);
      }
    };
  }

  @Override
  public void solve(double[] w, double rho, double[] y) {
    if (innerToOuter.isPlain()) {
      inner.solve(w, rho, innerSolution);
      System.arraycopy(innerSolution, 0, y, 0, y.length);
      return;
    }
    double[] pull = y; // The result overwrites it, which spares a long vector in every solve.
    System.arraycopy(w, 0, pull, 0, w.length);
    Vectors.add(-rho, innerOrigin, pull);
    innerToOuter.metric().unwhitenGradient(pull);
    inner.solve(pull, rho, innerSolution);
    System.arraycopy(innerSolution, 0, y, 0, y.length);
    Vectors.add(-1, innerToOuter.origin(), y);
    innerToOuter.metric().whitenStep(y);
  }

  /** Returns the last solution as a point x, within its bounds. */
  public double[] point() {
    double[] x = innerFrame.point(innerSolution);
    for (int k = 0; k < lower.length; k++) {
      x[k] = Dense.clamp(x[k], lower[k], upper[k]);
    }
    return x;
  }

  @Override
  public void save(Encoder out) {
    inner.save(out);
  }

  @Override
  public void restore(Decoder in) {
    inner.restore(in);
  }
}
