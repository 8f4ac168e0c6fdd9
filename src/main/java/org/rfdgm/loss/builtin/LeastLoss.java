package org.rfdgm.loss.builtin;

import java.util.function.DoubleUnaryOperator;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.support.Internal;

/** Finds the output at which a loss is least, from its slopes alone. */
@Internal
public final class LeastLoss {
  /** A slope that has fallen to this share of the first one before it vanishes has underflowed. */
  private static final double UNDERFLOWING = 1e-100;

  /** The search gives up so many times as far out as the targets lie. */
  private static final double FARTHEST = 1e18;

  private static final int HALVINGS = 60;

  private LeastLoss() {}

  /** Returns the best output for a target: plus or minus infinity if the loss falls without end. */
  public static double output(LossFunction loss, double y) {
    return root(p -> loss.slope(p, y), y == 0 ? 1 : Math.abs(y));
  }

  /** Returns where a rising function reaches 0, for arguments of about the given size. */
  static double root(DoubleUnaryOperator slope, double size) {
    double first = slope.applyAsDouble(0);
    if (first == 0) {
      return 0;
    }
    double side = -Math.signum(first);
    double near = 0;
    double far = side * Math.min(1, size);
    double last = first;
    for (double at = slope.applyAsDouble(far); ; at = slope.applyAsDouble(far)) {
      boolean falling = at * side < 0;
      if (falling ? Math.abs(far) > FARTHEST * Math.max(1, size) : underflowed(at, last / first)) {
        return side * Double.POSITIVE_INFINITY;
      } else if (!falling) {
        break;
      }
      last = at;
      near = far;
      far *= 2;
    }
    for (int k = 0; k < HALVINGS; k++) {
      double middle = (near + far) / 2;
      if (slope.applyAsDouble(middle) * side < 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return far;
  }

  private static boolean underflowed(double slope, double shareBefore) {
    return slope == 0 && shareBefore < UNDERFLOWING;
  }
}
