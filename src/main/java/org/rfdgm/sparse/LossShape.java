package org.rfdgm.sparse;

import org.rfdgm.support.Internal;

/** What the solver must know about a loss. */
@Internal
public sealed interface LossShape {
  /** Returns the number of predictions for one row. */
  default int outputs() {
    return 1;
  }

  /** Returns whether the targets are labels, so that a prediction of 1 is a large one. */
  boolean classifies();

  /** Returns a new function for one solver; {@code length} is a typical residual. */
  RowCost cost(double[] targets, double[] weights, double length);

  /** Returns the loss's curvature at a typical residual, with a kink rounded off. */
  double typicalCurvature(double length);

  /** The slope is the residual, cut off at plus and minus delta, which may be infinite. */
  record Huber(double delta) implements LossShape {
    @Override
    public boolean classifies() {
      return false;
    }

    @Override
    public RowCost cost(double[] targets, double[] weights, double length) {
      return RampCost.huber(targets, weights, delta);
    }

    @Override
    public double typicalCurvature(double length) {
      return Math.min(1, delta / length);
    }
  }

  /** One slope below the target and one above. For the label -1 they are mirrored. */
  record Kink(double below, double above, boolean classifies) implements LossShape {
    @Override
    public RowCost cost(double[] targets, double[] weights, double length) {
      return RampCost.kinks(targets, weights, this, length);
    }

    @Override
    public double typicalCurvature(double length) {
      return (above - below) / (2 * length);
    }
  }

  /** ln(1 + exp(-yp)). */
  record Logistic() implements LossShape {
    @Override
    public boolean classifies() {
      return true;
    }

    @Override
    public RowCost cost(double[] targets, double[] weights, double length) {
      return new LogisticCost(targets, weights);
    }

    @Override
    public double typicalCurvature(double length) {
      return 0.25;
    }
  }

  /** The logarithm of the sum of exp(p_k), less p_y. */
  record Softmax(int outputs) implements LossShape {
    @Override
    public boolean classifies() {
      return true;
    }

    @Override
    public RowCost cost(double[] targets, double[] weights, double length) {
      return new SoftmaxCost(outputs, targets, weights);
    }

    @Override
    public double typicalCurvature(double length) {
      return 1.0 / outputs;
    }
  }
}
