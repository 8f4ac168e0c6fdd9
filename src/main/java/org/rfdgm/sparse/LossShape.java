package org.rfdgm.sparse;

import org.jspecify.annotations.Nullable;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.Huber;
import org.rfdgm.loss.builtin.Kinked;
import org.rfdgm.support.Internal;

/** A loss with one output for each row, or softmax with one for each class. */
@Internal
public sealed interface LossShape {
  static LossShape squared() {
    return new Single(Huber.SQUARED);
  }

  /** Returns the number of predictions for one row. */
  int outputs();

  /** Returns whether the targets are labels, so that a prediction of 1 is a large one. */
  boolean classifies();

  /** Returns the function if the loss has one output and no pieces that a solver could use. */
  default @Nullable LossFunction curved() {
    return null;
  }

  /** Returns the function if its scales have to be measured on parabolas that resemble it. */
  default @Nullable LossFunction ofUnknownScale() {
    return classifies() ? null : curved();
  }

  /** Returns a new function for one solver; {@code length} is a typical residual. */
  RowCost cost(double[] targets, double[] weights, double length);

  /** Returns the loss's curvature at a typical residual, with a kink rounded off. */
  double typicalCurvature(double length);

  /** A function of one output. */
  record Single(LossFunction function) implements LossShape {
    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public boolean classifies() {
      return function.classifies();
    }

    @Override
    public @Nullable LossFunction curved() {
      return function instanceof Huber || function instanceof Kinked ? null : function;
    }

    @Override
    public RowCost cost(double[] targets, double[] weights, double length) {
      if (function instanceof Huber huber) {
        return RampCost.huber(targets, weights, huber.delta());
      }
      return function instanceof Kinked kink
          ? RampCost.kinks(targets, weights, kink, typicalCurvature(length), length)
          : new SmoothCost(function, targets, weights, Math.min(1, length));
    }

    @Override
    public double typicalCurvature(double length) {
      if (function instanceof Huber huber) {
        return Math.min(1, huber.delta() / length);
      } else if (function instanceof Kinked kink) {
        return (kink.above() - kink.below()) / (2 * length);
      }
      double bend = function.curvature(0, 1);
      return bend > 0 ? bend : 1;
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
