package org.rfdgm.sparse;

import java.util.Arrays;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * What fixes one Newton matrix A'HA + D + rho M + damping C on the free variables, where C is the
 * diagonal of A'A. It takes as little room as a row and a column, so a checkpoint holds it in place
 * of the matrix's factor.
 *
 * @param rows the curvature H of each prediction
 * @param free whether each variable may move; empty if all may
 */
record Curvature(double[] rows, double rho, double damping, boolean[] free) {
  boolean isFree(int k) {
    return free.length == 0 || free[k];
  }

  /** Returns the part of the matrix's diagonal that comes from D and the damping. */
  double shift(Design design, int k) {
    return design.separable.diagonal(k) + damping * design.columnSquares[k];
  }

  /** Zeroes the entries of the variables that may not move. */
  void restrict(double[] v) {
    for (int k = 0; k < free.length; k++) {
      v[k] = free[k] ? v[k] : 0;
    }
  }

  boolean hasSameFace(Curvature other) {
    return rho == other.rho && Arrays.equals(free, other.free);
  }

  Curvature copy() {
    return new Curvature(rows.clone(), rho, damping, free.clone());
  }

  void write(Encoder out) {
    out.writeDoubles(rows);
    out.writeDouble(rho);
    out.writeDouble(damping);
    byte[] flags = new byte[free.length];
    for (int k = 0; k < flags.length; k++) {
      flags[k] = (byte) (free[k] ? 1 : 0);
    }
    out.writeBytes(flags);
  }

  static Curvature read(Decoder in, Design design) {
    double[] rows = new double[design.predictions];
    in.readDoubles(rows);
    double rho = in.readDouble();
    double damping = in.readDouble();
    byte[] flags = in.readBytes();
    if (flags.length != 0 && flags.length != design.dimension) {
      throw new Decoder.MalformedException("a warm start belongs to another problem");
    }
    boolean[] free = new boolean[flags.length];
    for (int k = 0; k < flags.length; k++) {
      free[k] = flags[k] != 0;
    }
    return new Curvature(rows, rho, damping, free);
  }
}
