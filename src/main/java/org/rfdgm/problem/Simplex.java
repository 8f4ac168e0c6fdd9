package org.rfdgm.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rfdgm.linalg.Dense;
import org.rfdgm.program.Program;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** x &ge; 0 with entries that sum to the total. */
record Simplex(int dimension, double total) implements BuiltInSet {
  static final String KIND = "simplex";

  static ConvexSet read(Decoder in) {
    return Sets.simplex(in.readInt(), in.readDouble());
  }

  static Supplier<ConvexSet> of(Kinds.Keys keys) {
    double total = keys.allow("total").nonNegative("total");
    return () -> Sets.simplex(keys.dimension(), total);
  }

  @Override
  public void write(Encoder out) {
    out.writeInt(dimension);
    out.writeDouble(total);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public void project(double[] v, double[] into) {
    // Measuring from the top keeps the sum exact for a point far away.
    double top = Double.NEGATIVE_INFINITY;
    for (double value : v) {
      top = Math.max(top, value);
    }
    for (int k = 0; k < dimension; k++) {
      into[k] = v[k] - top;
    }
    double level = Dense.waterLevel(into, total);
    for (int k = 0; k < dimension; k++) {
      into[k] = Math.max(0, into[k] - level);
    }
  }

  @Override
  public double[] lower() {
    return new double[dimension];
  }

  @Override
  public double[] upper() {
    return Dense.filled(dimension, total);
  }

  @Override
  public double reach() {
    return total;
  }

  @Override
  public void addTo(Program program) {
    program.addBox(lower(), Dense.filled(dimension, Double.POSITIVE_INFINITY));
    program.addRange(Dense.filled(dimension, 1), total, total);
  }

  @Override
  public BuiltInSet toWorking(Units units) {
    double[][] rows = Arrays.copyOf(units.matrix(), dimension + 1);
    double[] from = new double[dimension + 1];
    double[] to = Dense.filled(dimension + 1, Double.POSITIVE_INFINITY);
    rows[dimension] = units.rowToWorking(Dense.filled(dimension, 1));
    from[dimension] = total;
    to[dimension] = total;
    return new Polyhedron(rows, from, to);
  }
}
