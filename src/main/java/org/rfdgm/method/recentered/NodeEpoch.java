package org.rfdgm.method.recentered;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** What one node remembers of the current epoch, and reports to the monitor about it. */
final class NodeEpoch {
  // The places of squared lengths in a report. Every check has these.
  static final int STEP_Z = 0;
  static final int STEP_W = 1;
  static final int SIZE_Z = 2;
  static final int SIZE_W = 3;
  static final int FIGURES = 4;

  // The check that decides about an epoch has these too, and then the epoch's mean of y.
  static final int MOVED_Z = 4;
  static final int MOVED_W = 5;
  static final int MOVED_G = 6;
  static final int TO_MEAN_Z = 7;
  static final int TO_MEAN_G = 8;
  static final int DECIDING_FIGURES = 9;

  // The rows of a state.
  private static final int Z = 0;
  private static final int W = 1;
  private static final int G = 2;

  private final double[][] start;
  private final double[][] latest;
  private final double[][] sum;
  private final double[] sumY;
  private int end = RecenteredEpoch.endAfter(0);
  private int checks;
  private double stepZ;
  private double stepW;

  NodeEpoch(int dimension) {
    start = new double[3][dimension];
    latest = new double[3][dimension];
    sum = new double[3][dimension];
    sumY = new double[dimension];
  }

  /** Returns the round at which the epoch ends. */
  int end() {
    return end;
  }

  /** Lets the epoch that ends at a round start from a state. */
  void begin(int lastRound, double[] z, double[] w, double[] g) {
    copy(new double[][] {z, w, g}, latest);
    restart(lastRound);
  }

  /** Takes in the state at a check. */
  void add(int round, double[] y, double[] z, double[] w, double[] g) {
    if (round > end) {
      restart(RecenteredEpoch.endAfter(end));
    }
    checks++;
    stepZ = Vectors.distance(z, latest[Z]);
    stepW = Vectors.distance(w, latest[W]);
    copy(new double[][] {z, w, g}, latest);
    for (int row = 0; row < sum.length; row++) {
      Vectors.add(1, latest[row], sum[row]);
    }
    Vectors.add(1, y, sumY);
  }

  /** Writes the epoch's means. All nodes average over the same rounds, so Σ w_i stays 0. */
  void returnToMean(double[] z, double[] w) {
    if (checks > 0) {
      copy(new double[][] {mean(sum[Z]), mean(sum[W]), mean(sum[G])}, latest);
      copy(latest, new double[][] {z, w});
    }
  }

  /** Returns the report of a round, behind so many numbers that the caller fills. */
  double[] report(int round, int skipped) {
    boolean decides = round + Supervisor.PERIOD == end;
    double[] report = new double[skipped + (decides ? DECIDING_FIGURES + sumY.length : FIGURES)];
    report[skipped + STEP_Z] = stepZ * stepZ;
    report[skipped + STEP_W] = stepW * stepW;
    report[skipped + SIZE_Z] = Vectors.dot(latest[Z], latest[Z]);
    report[skipped + SIZE_W] = Vectors.dot(latest[W], latest[W]);
    if (decides) {
      report[skipped + MOVED_Z] = squaredDistance(latest[Z], start[Z]);
      report[skipped + MOVED_W] = squaredDistance(latest[W], start[W]);
      report[skipped + MOVED_G] = squaredDistance(latest[G], start[G]);
      report[skipped + TO_MEAN_Z] = squaredDistance(mean(sum[Z]), start[Z]);
      report[skipped + TO_MEAN_G] = squaredDistance(mean(sum[G]), start[G]);
      System.arraycopy(mean(sumY), 0, report, skipped + DECIDING_FIGURES, sumY.length);
    }
    return report;
  }

  private void restart(int lastRound) {
    end = lastRound;
    copy(latest, start);
    checks = 0;
    Arrays.stream(sum).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(sumY, 0);
  }

  private double[] mean(double[] total) {
    return Dense.scaled(1.0 / Math.max(1, checks), total);
  }

  private static double squaredDistance(double[] a, double[] b) {
    double distance = Vectors.distance(a, b);
    return distance * distance;
  }

  private static void copy(double[][] from, double[][] to) {
    for (int row = 0; row < to.length; row++) {
      System.arraycopy(from[row], 0, to[row], 0, to[row].length);
    }
  }

  private Stream<double[]> vectors() {
    return Stream.of(start, latest, sum, new double[][] {sumY}).flatMap(Arrays::stream);
  }

  void save(Encoder out) {
    out.writeInt(end);
    out.writeInt(checks);
    vectors().forEach(out::writeDoubles);
  }

  void restore(Decoder in) {
    end = in.readInt();
    checks = in.readInt();
    vectors().forEach(in::readDoubles);
  }
}
