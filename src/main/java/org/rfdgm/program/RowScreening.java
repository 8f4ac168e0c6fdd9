package org.rfdgm.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/**
 * A program as seen from an anchor. Rows that are far from their kinks there are folded into the
 * quadratic part, so that the reduced program equals the whole one, up to a constant, wherever
 * those rows stay on their pieces.
 */
@Internal
public final class RowScreening {
  private static final int SAMPLES = 1000;

  public final double[] anchor;
  public final Program reduced;

  /** No folded row changes its piece within this distance of the anchor. */
  public final double radius;

  private final Program whole;

  /** The rows' pieces, in the order kinks, walls, Huber rows: -1, 0 or 1, or {@link #KEPT}. */
  private final byte[] pieces;

  private static final byte KEPT = 2;

  /** Keeps about the given number of rows, those nearest to their kinks. */
  public RowScreening(Program whole, double[] anchor, int keep) {
    this.whole = whole;
    this.anchor = anchor.clone();
    pieces = new byte[whole.piecewiseRows()];
    double[] distances = new double[pieces.length];
    for (int r = 0; r < pieces.length; r++) {
      Row row = row(r);
      double z = Vectors.dot(row.a(), anchor) - row.target();
      pieces[r] = piece(r, z);
      boolean violated = Double.isInfinite(z > 0 ? row.above() : row.below());
      double toKink = isHuber(r) ? Math.abs(Math.abs(z) - row.above()) : violated ? 0 : Math.abs(z);
      distances[r] = toKink / Vectors.norm(row.a());
    }
    double cut = quantile(distances, keep);
    double nearestFolded = Double.POSITIVE_INFINITY;
    for (int r = 0; r < pieces.length; r++) {
      if (distances[r] > cut) {
        nearestFolded = Math.min(nearestFolded, distances[r]);
      } else {
        pieces[r] = KEPT;
      }
    }
    radius = nearestFolded;
    reduced = reduce();
  }

  /** Returns whether all folded rows are still on their pieces at x, by one pass over them. */
  public boolean holdsAt(double[] x) {
    for (int r = 0; r < pieces.length; r++) {
      Row row = row(r);
      if (pieces[r] != KEPT && pieces[r] != piece(r, Vectors.dot(row.a(), x) - row.target())) {
        return false;
      }
    }
    return Vectors.isFinite(x);
  }

  private Program reduce() {
    Program program = whole.withoutPiecewiseRows();
    double[] linear = new double[whole.dimension];
    List<double[]> squared = new ArrayList<>();
    for (int r = 0; r < pieces.length; r++) {
      Row row = row(r);
      if (pieces[r] == KEPT) {
        (isHuber(r) ? program.hubers : r < whole.kinks.size() ? program.kinks : program.addedWalls)
            .add(row);
      } else if (pieces[r] == 0) {
        squared.add(row.a());
        Vectors.add(-row.target(), row.a(), linear);
      } else {
        Vectors.add(pieces[r] < 0 ? row.below() : row.above(), row.a(), linear);
      }
    }
    program.addQuadratic(Symmetric.gram(squared.toArray(new double[0][]), linear.length), linear);
    return program;
  }

  private Row row(int r) {
    int kinks = whole.kinks.size();
    if (r < kinks) {
      return whole.kinks.get(r);
    }
    return isHuber(r)
        ? whole.hubers.get(r - kinks - whole.fullWalls().size())
        : whole.fullWalls().get(r - kinks);
  }

  private boolean isHuber(int r) {
    return r >= pieces.length - whole.hubers.size();
  }

  private byte piece(int r, double z) {
    return (byte) (isHuber(r) && Math.abs(z) < row(r).above() ? 0 : z > 0 ? 1 : -1);
  }

  /** Estimates the value of the given rank from a sample. */
  private static double quantile(double[] values, int rank) {
    double[] sample = new double[Math.min(SAMPLES, values.length)];
    Arrays.setAll(sample, k -> values[(int) ((long) k * values.length / sample.length)]);
    Arrays.sort(sample);
    return sample[(int) ((long) rank * sample.length / values.length)];
  }
}
