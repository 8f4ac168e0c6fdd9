package org.rfdgm.numeric.boxed;

import java.util.List;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The argmax of a quadratic with l1 weights over a box, in which |x|^2 stands for x'Mx. It adds rho
 * M to the Hessian whenever rho changes, so bounds and zeros stay exact under any metric.
 */
@Internal
public final class BoxedArgmax implements Argmax {
  private final Program program;
  private final Symmetric hessian;
  private final Metric metric;
  private double addedRho = 1;
  private Argmax inner;

  public BoxedArgmax(Program program, Metric metric) {
    this.program = program;
    this.metric = metric;
    hessian = program.hessian();
    inner = solverAt(addedRho);
  }

  /** Returns the solver for the identity metric. */
  public static Argmax of(Program program) {
    return of(program.hessian(), program);
  }

  private static Argmax of(Symmetric hessian, Program rest) {
    return hessian.isDiagonal()
        ? new Separable(hessian, rest.linear(), rest.l1(), rest.lower(), rest.upper())
        : new ActiveSet(hessian, rest.linear(), rest.l1(), rest.lower(), rest.upper());
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    if (rho != addedRho) {
      Argmax before = inner;
      inner = solverAt(rho);
      if (inner instanceof ActiveSet next && before instanceof ActiveSet last) {
        next.startLike(last);
      }
      addedRho = rho;
    }
    inner.solve(w, 0, x);
  }

  private Argmax solverAt(double rho) {
    int d = program.dimension();
    Symmetric sum = Symmetric.sum(List.of(hessian, Symmetric.of(rho, metric, d)), d);
    return of(sum, program);
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(addedRho);
    inner.save(out);
  }

  @Override
  public void restore(Decoder in) {
    addedRho = in.readDouble();
    inner = solverAt(addedRho);
    inner.restore(in);
  }
}
