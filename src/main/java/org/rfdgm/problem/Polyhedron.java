package org.rfdgm.problem;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Program;
import org.rfdgm.support.Encoder;

/** from &le; Ax &le; to. */
record Polyhedron(double[][] a, double[] from, double[] to) implements BuiltInSet {
  @Override
  public void write(Encoder out) {
    Codec.writeRows(out, a);
    out.writeDoubles(from);
    out.writeDoubles(to);
  }

  @Override
  public String kind() {
    return "linear";
  }

  @Override
  public int dimension() {
    return a[0].length;
  }

  @Override
  public double violation(double[] x) {
    double worst = 0;
    for (int r = 0; r < a.length; r++) {
      double value = Vectors.dot(a[r], x);
      double excess = Math.abs(value - Dense.clamp(value, from[r], to[r]));
      if (excess != 0) {
        worst = Math.max(worst, excess / Vectors.norm(a[r]));
      }
    }
    return worst;
  }

  @Override
  public void addTo(Program program) {
    for (int r = 0; r < a.length; r++) {
      if (Dense.largest(a[r]) > 0) {
        program.addRange(a[r], from[r], to[r]);
      }
    }
  }

  @Override
  public Polyhedron toWorking(Units units) {
    double[][] rows = new double[a.length][];
    Arrays.setAll(rows, r -> units.rowToWorking(a[r]));
    return new Polyhedron(rows, from, to);
  }
}
