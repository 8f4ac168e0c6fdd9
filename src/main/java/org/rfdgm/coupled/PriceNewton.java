package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.util.Cancellation;

/**
 * One step of the proximal method of multipliers, taken by Newton's method on the prices. It finds
 * the prices λ at which each row's use, plus a stiffness times the move of its price, lies within
 * the limits, and at the limit unless the price is 0.
 *
 * <p>The limits are met by a variable s between them that answers prices as a node does, so the
 * function that is minimized is smooth. Its matrix has one line for each row, whatever the number
 * of nodes.
 */
final class PriceNewton {
  private static final int STEPS = 100;
  private static final int TRIES = 40;

  final double[] prices;

  /** The prices from which the step started. */
  final double[] center;

  final double[] use;
  final double[] gross;
  final double[] target;
  private final double[] targetCenter;
  private final Coupling coupling;
  private final PriceScale scale;
  private final List<Response> responses;
  private final double[] gradient;
  private double nodeWeight;
  private double priceWeight;

  /** How many typical prices a step may go; it follows the line searches. */
  private double reach;

  PriceNewton(Coupling coupling, PriceScale scale, List<Response> responses) {
    this.coupling = coupling;
    this.scale = scale;
    this.responses = responses;
    prices = new double[coupling.rows()];
    center = new double[prices.length];
    use = new double[prices.length];
    gross = new double[prices.length];
    target = new double[prices.length];
    targetCenter = new double[prices.length];
    gradient = new double[prices.length];
    Arrays.setAll(target, r -> Dense.clamp(0, coupling.lower(r), coupling.upper(r)));
  }

  /** Moves all centers to the last answer and solves again; returns the relative residual left. */
  double step(double newNodeWeight, double newPriceWeight, double tolerance) {
    nodeWeight = newNodeWeight;
    priceWeight = newPriceWeight;
    reach = 1;
    responses.forEach(response -> response.recenter(newNodeWeight));
    System.arraycopy(prices, 0, center, 0, prices.length);
    System.arraycopy(target, 0, targetCenter, 0, prices.length);
    evaluate();
    for (int steps = 0; steps < STEPS && residual() > tolerance; steps++) {
      if (!search(direction())) {
        break;
      }
    }
    return residual();
  }

  /** Returns the size against which a row's errors count. */
  double size(int r) {
    return gross[r] + 1e-2 * scale.use(r);
  }

  /** Returns the work that the pull on s does over the rows' sizes. */
  double pull() {
    double work = 0;
    for (int r = 0; r < prices.length; r++) {
      work += Math.abs(target[r] - targetCenter[r]) / compliance(r) * size(r);
    }
    return work;
  }

  private double residual() {
    double worst = 0;
    for (int r = 0; r < prices.length; r++) {
      worst = Math.max(worst, Math.abs(gradient[r]) / size(r));
    }
    return worst;
  }

  private double stiffness(int r) {
    return priceWeight * scale.use(r) / scale.price(r);
  }

  /** How far a unit of price moves s. */
  private double compliance(int r) {
    return scale.use(r) / scale.price(r) / nodeWeight;
  }

  private void evaluate() {
    Arrays.fill(use, 0);
    Arrays.fill(gross, 0);
    for (Response response : responses) {
      Cancellation.check();
      response.answer(prices, use, gross);
    }
    for (int r = 0; r < prices.length; r++) {
      double free = targetCenter[r] - compliance(r) * prices[r];
      target[r] = Dense.clamp(free, coupling.lower(r), coupling.upper(r));
      gradient[r] = use[r] - target[r] + stiffness(r) * (prices[r] - center[r]);
    }
  }

  private double[] direction() {
    int m = prices.length;
    double[] matrix = new double[m * m];
    for (Response response : responses) {
      Cancellation.check();
      response.addSlopes(prices, matrix);
    }
    for (int r = 0; r < m; r++) {
      boolean inside = target[r] > coupling.lower(r) && target[r] < coupling.upper(r);
      matrix[r * m + r] = Math.abs(matrix[r * m + r]) + (inside ? compliance(r) : 0);
    }
    // Damping that fades with the gradient keeps steps within reach where no node answers a price.
    double damping = 1;
    for (int r = 0; r < m; r++) {
      damping = Math.max(damping, Math.abs(gradient[r]) / (stiffness(r) * reach * scale.price(r)));
    }
    double[] step = Dense.scaled(-1, gradient);
    for (double inflation = 1e-12; inflation < 1e6; inflation *= 10) {
      double[] factor = matrix.clone();
      for (int r = 0; r < m; r++) {
        factor[r * m + r] += inflation * matrix[r * m + r] + damping * stiffness(r);
      }
      if (Ldl.factor(factor, m)) {
        Ldl.solve(factor, m, step);
        break;
      }
    }
    return step;
  }

  /**
   * Goes to where the slope along the step has mostly vanished; returns whether it got anywhere.
   */
  private boolean search(double[] step) {
    double[] start = prices.clone();
    double first = Vectors.dot(gradient, step);
    double low = 0;
    double slopeLow = first;
    double high = Double.POSITIVE_INFINITY;
    double slopeHigh = 0;
    double t = 1;
    for (int tries = 1; tries <= TRIES && first < 0; tries++) {
      for (int r = 0; r < prices.length; r++) {
        prices[r] = start[r] + t * step[r];
      }
      evaluate();
      double slope = Vectors.dot(gradient, step);
      if (slope >= 0.5 * first && slope <= -0.05 * first) {
        reach = Dense.clamp(reach * Dense.clamp(2 * t, 0.25, 16), nodeWeight, 1e12);
        return !Arrays.equals(start, prices);
      }
      if (slope < 0) {
        low = t;
        slopeLow = slope;
      } else {
        high = t;
        slopeHigh = slope;
      }
      if (Double.isInfinite(high)) {
        t *= 4;
      } else if (tries % 2 == 1) {
        t = low + (high - low) * slopeLow / (slopeLow - slopeHigh);
      } else {
        t = low == 0 ? high / 8 : Math.sqrt(low * high);
      }
    }
    return false;
  }
}
