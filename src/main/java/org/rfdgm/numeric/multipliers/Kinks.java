package org.rfdgm.numeric.multipliers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.program.Row;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Piecewise linear functions of single rows: absolute, quantile and hinge losses, l1 weights,
 * bounds and linear constraints. A row off its ramp meets its optimality condition exactly, and a
 * row on it does once z = 0.
 */
final class Kinks extends Ramps implements Penalty {
  private static final double[] AXIS = {};

  private Kinks(List<Row> list, RowMatrix rows) {
    super(list, rows);
  }

  static Kinks of(List<Row> list, int dimension) {
    return new Kinks(list, RowMatrix.of(list, dimension));
  }

  static Kinks l1(double[] weights) {
    List<Row> list = new ArrayList<>();
    int[] variables = new int[weights.length];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        variables[list.size()] = k;
        list.add(new Row(AXIS, 0, -weights[k], weights[k]));
      }
    }
    return new Kinks(list, new RowMatrix.Axes(variables, weights.length));
  }

  static Kinks box(double[] lower, double[] upper) {
    List<Row> list = new ArrayList<>();
    int[] variables = new int[2 * lower.length];
    for (int k = 0; k < lower.length; k++) {
      int first = list.size();
      Row.addWalls(list, AXIS, lower[k], upper[k]);
      Arrays.fill(variables, first, list.size(), k);
    }
    return new Kinks(list, new RowMatrix.Axes(variables, lower.length));
  }

  /** Puts each variable that rests on a kink of its own exactly there. */
  void snap(double[] x) {
    if (rows instanceof RowMatrix.Axes axes) {
      for (int r = 0; r < count; r++) {
        if (side[r] == 0) {
          x[axes.variables()[r]] = target[r];
        }
      }
    }
  }

  @Override
  public int crowd() {
    return rows instanceof RowMatrix.Axes ? 1 : 1 + count / rows.dimension();
  }

  @Override
  public void setStiffness(double level, double[] curvature) {
    for (int r = 0; r < count; r++) {
      sigma[r] = level / rows.compliance(r, curvature);
    }
    jumped = true;
  }

  @Override
  public double gap(double[] size) {
    double worst = 0;
    for (int r = 0; r < count; r++) {
      if (side[r] == 0) {
        worst = Math.max(worst, Math.abs(z[r]) / (Math.abs(target[r]) + rows.size(r, size)));
      }
    }
    return worst;
  }

  /** Stiffness costs these rows no accuracy, so they aim at five digits per update. */
  @Override
  public double growth(double ratio, boolean settled) {
    return ratio < 1e-5 ? 1 : settled ? 100 : 10;
  }

  @Override
  public void update(double growth, double[] pull) {
    for (int r = 0; r < count; r++) {
      y[r] = force(r, z[r]);
      sigma[r] *= growth;
      if (side[r] == 0) {
        rows.add(r, sigma[r] * z[r], pull);
      }
    }
    jumped |= growth != 1;
  }

  @Override
  public void clear() {
    Arrays.fill(y, 0);
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeDoubles(y);
    out.writeDoubles(sigma);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    in.readDoubles(y);
    in.readDoubles(sigma);
  }
}
