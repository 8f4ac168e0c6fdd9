package org.rfdgm.loss.builtin;

import org.rfdgm.support.Internal;

/** The softmax loss of one row, whose predictions are neighbors in an array for all rows. */
@Internal
public final class Softmax {
  private Softmax() {}

  public static double value(double[] p, int row, int classes, int label) {
    int from = row * classes;
    int top = top(p, from, classes);
    double others = 0;
    for (int k = from; k < from + classes; k++) {
      others += k == top ? 0 : StrictMath.exp(p[k] - p[top]);
    }
    return p[top] - p[from + label] + StrictMath.log1p(others);
  }

  public static void toSlopes(double[] p, int row, int classes, int label, double weight) {
    int from = row * classes;
    double largest = p[top(p, from, classes)];
    double others = 0;
    for (int k = from; k < from + classes; k++) {
      p[k] = StrictMath.exp(p[k] - largest);
      others += k == from + label ? 0 : p[k];
    }
    double factor = weight / (others + p[from + label]);
    // The label's slope is its probability less 1, which would lose its digits near 0.
    p[from + label] = -others;
    for (int k = from; k < from + classes; k++) {
      p[k] *= factor;
    }
  }

  private static int top(double[] p, int from, int classes) {
    int top = from;
    for (int k = from + 1; k < from + classes; k++) {
      top = p[k] > p[top] ? k : top;
    }
    return top;
  }
}
