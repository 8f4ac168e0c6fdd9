package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.scales.SolverScales;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The argmax of any program, by the method of multipliers. */
@Internal
public final class GeneralArgmax implements Argmax {
  private final MultiplierMethod method;
  private final Symmetric hessian;
  private final double[] shifts;
  private final double[] lengths;

  public GeneralArgmax(Program program) {
    Blocks blocks = Blocks.of(program);
    hessian = blocks.hessian();
    shifts = new double[program.dimension()];
    lengths = SolverScales.of(program).lengths();
    method = new MultiplierMethod(program, blocks, lengths, new double[program.dimension()]);
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    for (int k = 0; k < x.length; k++) {
      shifts[k] = hessian.safeShift(k, rho);
    }
    MultiplierMethod.Outcome outcome = method.solve(w, shifts);
    if (outcome == MultiplierMethod.Outcome.SOLVED) {
      System.arraycopy(method.newton.x, 0, x, 0, x.length);
    } else if (outcome == MultiplierMethod.Outcome.OVERFLOW || drownsTheData(w)) {
      Arrays.fill(x, Double.NaN);
    } else if (outcome == MultiplierMethod.Outcome.CONFLICT) {
      throw new IllegalStateException("the local problem is infeasible: its sets do not meet");
    } else {
      throw new IllegalStateException(
          "the local solver did not reach its tolerance at rho = " + Text.number(rho));
    }
  }

  /** Such a w means that the caller has diverged, which is no failure of the solver. */
  private boolean drownsTheData(double[] w) {
    for (int k = 0; k < w.length; k++) {
      if (Math.ulp(w[k]) > (hessian.diagonal(k) + shifts[k]) * lengths[k]) {
        return true;
      }
    }
    return false;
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
