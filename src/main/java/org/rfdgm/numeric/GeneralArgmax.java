package org.rfdgm.numeric;

import java.util.Arrays;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Text;

/** The argmax of any program, by the method of multipliers. */
final class GeneralArgmax implements Argmax {
  private final MultiplierMethod method;
  private final Symmetric hessian;
  private final double[] shifts;

  GeneralArgmax(Program program) {
    Blocks blocks = Blocks.of(program);
    hessian = blocks.hessian();
    shifts = new double[program.dimension];
    double[] lengths = new Scales(program, blocks).lengths();
    method = new MultiplierMethod(program, blocks, lengths, new double[program.dimension]);
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    for (int k = 0; k < x.length; k++) {
      shifts[k] = hessian.safeShift(k, rho);
    }
    switch (method.solve(w, shifts)) {
      case SOLVED -> System.arraycopy(method.newton.x, 0, x, 0, x.length);
      case OVERFLOW -> Arrays.fill(x, Double.NaN);
      case CONFLICT ->
          throw new IllegalStateException("the local problem is infeasible: its sets do not meet");
      case STALLED ->
          throw new IllegalStateException(
              "the local solver did not reach its tolerance at rho = " + Text.number(rho));
    }
  }

  @Override
  public void save(Encoder out) {
    method.save(out);
  }

  @Override
  public void restore(Decoder in) {
    method.restore(in);
  }
}
