package org.rfdgm.qp;

import java.util.Arrays;
import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The argmax of a program in its {@link QpForm}, in which |x|^2 stands for x'Mx. */
@Internal
public final class QpArgmax implements Argmax {
  /** An entry of M below this share of its diagonal's is what rounding left of a 0. */
  private static final double NEGLIGIBLE_ENTRY = 2e-15;

  private final QpSolver solver;

  public QpArgmax(Program program, Metric metric) {
    QpBuilder builder = QpForm.of(program);
    for (int k = 0; k < program.dimension(); k++) {
      builder.addMetric(k, k, metric.diagonal(k));
      for (int j = k - k % metric.block(); j < k; j++) {
        double entry = metric.entry(k, j);
        if (Math.abs(entry)
            > NEGLIGIBLE_ENTRY * Math.sqrt(metric.diagonal(k) * metric.diagonal(j))) {
          builder.addMetric(k, j, entry);
        }
      }
    }
    solver = builder.solver();
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    QpSolver.Outcome outcome = solver.solve(w, rho);
    if (outcome == QpSolver.Outcome.OPTIMAL) {
      solver.point(x);

    } else if (solver.drownsTheData()) {
      Arrays.fill(x, Double.NaN); // The caller has diverged, which is no failure of the solver.
    } else if (outcome == QpSolver.Outcome.INFEASIBLE) {
      throw new IllegalStateException("the local problem is infeasible: its sets do not meet");
    } else {
      throw new IllegalStateException(
          "the local solver did not reach its tolerance at rho = " + Text.number(rho));
    }
  }

  @Override
  public void save(Encoder out) {
    solver.save(out);
  }

  @Override
  public void restore(Decoder in) {
    solver.restore(in);
  }
}
