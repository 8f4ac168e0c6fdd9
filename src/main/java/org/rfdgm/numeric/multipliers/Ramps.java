package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Row;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;

/**
 * Functions of single rows whose slope is a ramp: clamp(y + sigma z, below, above), with z = a'x -
 * target. With y = 0 and sigma = 1 that is Huber's loss; {@link Kinks} moves y and sigma.
 */
class Ramps implements Block {
  final int count;
  final double[] target;
  final double[] below;
  final double[] above;
  final double[] y;
  final double[] sigma;
  final double[] z;

  /** -1 below the ramp, 0 on it, 1 above it. */
  final byte[] side;

  final RowMatrix rows;
  boolean jumped;

  /** The change of z along the step. */
  private final double[] rate;

  /** The gradient of the rows that are off their ramps, and its magnitude. */
  private final double[] offGradient;

  private final double[] offMagnitude;
  private boolean offSumsStale = true;

  /** The rows that may still change sides in the line search; the others sum to a line. */
  private final int[] undecided;

  private int undecidedCount;
  private double lineOffset;
  private double lineSlope;

  Ramps(List<Row> list, RowMatrix rows) {
    this.rows = rows;
    count = list.size();
    target = new double[count];
    below = new double[count];
    above = new double[count];
    for (int r = 0; r < count; r++) {
      target[r] = list.get(r).target();
      below[r] = list.get(r).below();
      above[r] = list.get(r).above();
    }
    y = new double[count];
    sigma = Dense.filled(count, 1);
    z = new double[count];
    side = new byte[count];
    rate = new double[count];
    undecided = new int[count];
    offGradient = new double[rows.dimension()];
    offMagnitude = new double[rows.dimension()];
  }

  @Override
  public void moveTo(double[] x) {
    for (int r = 0; r < count; r++) {
      place(r, rows.dot(r, x) - target[r]);
    }
  }

  @Override
  public void move(double t) {
    for (int r = 0; r < count; r++) {
      place(r, z[r] + t * rate[r]);
    }
  }

  private void place(int r, double value) {
    z[r] = value;
    byte now = sideAt(r, value);
    if (now != side[r]) {
      side[r] = now;
      jumped = true;
      offSumsStale = true;
    }
  }

  private byte sideAt(int r, double value) {
    double force = y[r] + sigma[r] * value;
    return (byte) ((force >= above[r] ? 1 : 0) - (force <= below[r] ? 1 : 0));
  }

  final double force(int r, double value) {
    return Dense.clamp(y[r] + sigma[r] * value, below[r], above[r]);
  }

  @Override
  public void addGradient(double[] gradient, double[] magnitude) {
    if (offSumsStale) {
      sumOffRamp();
    }
    Vectors.add(1, offGradient, gradient);
    Vectors.add(1, offMagnitude, magnitude);
    for (int r = 0; r < count; r++) {
      if (side[r] == 0) {
        double push = sigma[r] * z[r];
        rows.add(r, y[r] + push, gradient, Math.abs(y[r]) + Math.abs(push), magnitude);
      }
    }
  }

  private void sumOffRamp() {
    Arrays.fill(offGradient, 0);
    Arrays.fill(offMagnitude, 0);
    for (int r = 0; r < count; r++) {
      double force = side[r] < 0 ? below[r] : above[r];
      if (side[r] != 0 && force != 0) {
        rows.add(r, force, offGradient, Math.abs(force), offMagnitude);
      }
    }
    offSumsStale = false;
  }

  @Override
  public boolean hasJumped() {
    return jumped;
  }

  @Override
  public void addDiagonal(double[] diagonal) {
    if (rows instanceof RowMatrix.Axes axes) {
      for (int r = 0; r < count; r++) {
        diagonal[axes.variables()[r]] += side[r] == 0 ? sigma[r] : 0;
      }
    }
  }

  @Override
  public void addCurvature(NewtonMatrix matrix) {
    if (rows instanceof RowMatrix.Full full) {
      for (int r = 0; r < count; r++) {
        if (side[r] == 0) {
          matrix.add(sigma[r], full.rows()[r]);
        }
      }
    }
    jumped = false;
  }

  @Override
  public void aim(double[] step) {
    for (int r = 0; r < count; r++) {
      rate[r] = rows.dot(r, step);
      undecided[r] = r;
    }
    undecidedCount = count;
    lineOffset = 0;
    lineSlope = 0;
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    double change = 0;
    int kept = 0;
    for (int i = 0; i < undecidedCount; i++) {
      int r = undecided[i];
      double p = rate[r];
      byte last = sideAt(r, z[r] + high * p);
      if (last == side[r]) {
        lineSlope += last == 0 ? sigma[r] * p * p : 0;
      } else if (last != 0 && last == sideAt(r, z[r] + low * p)) {
        lineOffset += ((last < 0 ? below[r] : above[r]) - force(r, z[r])) * p;
      } else {
        undecided[kept++] = r;
        change += (force(r, z[r] + t * p) - force(r, z[r])) * p;
      }
    }
    undecidedCount = kept;
    return change + lineOffset + lineSlope * t;
  }

  @Override
  public double recession(double[] direction) {
    double slope = 0;
    for (int r = 0; r < count; r++) {
      slope +=
          Block.rowRecession(below[r], above[r], rows.dot(r, direction), rows.size(r, direction));
    }
    return slope;
  }

  @Override
  public void save(Encoder out) {
    out.writeBytes(side);
    out.writeBoolean(jumped);
  }

  @Override
  public void restore(Decoder in) {
    byte[] saved = in.readBytes();
    if (saved.length != count) {
      throw new MalformedException("the warm start does not fit the node's problem");
    }
    System.arraycopy(saved, 0, side, 0, count);
    jumped = in.readBoolean();
    offSumsStale = true;
  }
}
