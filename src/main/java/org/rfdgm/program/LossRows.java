package org.rfdgm.program;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.LeastLoss;
import org.rfdgm.loss.builtin.Parabolas;
import org.rfdgm.scales.ScaleSummary;
import org.rfdgm.support.Internal;

/** The weighted sum of a smooth loss over rows, whose outputs are a'x + offset. */
@Internal
public record LossRows(
    LossFunction loss, double[][] rows, double[] offsets, double[] targets, double[] weights) {
  /** Returns the same sum in a frame's coordinates. */
  LossRows in(Frame frame) {
    double[][] mapped = new double[rows.length][];
    double[] moved = new double[rows.length];
    Arrays.setAll(mapped, r -> frame.metric().isIdentity() ? rows[r] : frame.row(rows[r]));
    Arrays.setAll(moved, r -> -frame.target(rows[r], -offsets[r]));
    return new LossRows(loss, mapped, moved, targets, weights);
  }

  void addTo(ScaleSummary summary) {
    if (loss.classifies()) {
      for (int r = 0; r < rows.length; r++) {
        double steepness = weights[r] * Math.abs(loss.slope(0, targets[r]));
        summary.addSmoothRow(
            rows[r], -offsets[r], steepness, weights[r] * loss.curvature(0, targets[r]));
      }
      return;
    }
    Parabolas near = Parabolas.of(loss, targets, weights);
    double[][] scaled = new double[rows.length][];
    double[] centers = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double root = Math.sqrt(near.curvatures()[r]);
      scaled[r] = Dense.scaled(root, rows[r]);
      centers[r] = root * (near.centers()[r] - offsets[r]);
    }
    summary.addQuadratics(null, new double[rows[0].length], scaled, centers);
  }

  /** Returns whether a step takes some row far down a slope that never ends. */
  public boolean followsTail(double[] step) {
    for (int r = 0; r < rows.length; r++) {
      double move = Vectors.dot(rows[r], step);
      if (Math.abs(move) > 0.5
          && LeastLoss.output(loss, targets[r]) == move * Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }
}
