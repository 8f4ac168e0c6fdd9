package org.rfdgm.method.selection;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * All that a node is told before distributed selection. It is the same for every node.
 *
 * @param period a number of rounds in which news from any node reaches all the others
 * @param step the user's α, or NaN
 * @param spread a bound on the eigenvalues of the weight matrices, so that δ = spread·L meets (10);
 *     NaN for Metropolis weights, where δ = 2
 */
record SelectionInputs(
    double accuracy,
    int nodes,
    int period,
    double step,
    double spread,
    DualBoundInputs boundInputs) {
  /** The numbers in front of the interior point. */
  private static final int SCALARS = 8;

  /** Tells these inputs from the three parameters of a node whose constants were chosen for it. */
  static boolean isOne(double[] numbers) {
    return numbers.length > SCALARS;
  }

  static SelectionInputs read(double[] numbers) {
    double[] center = Arrays.copyOfRange(numbers, SCALARS, numbers.length);
    DualBoundInputs boundInputs =
        new DualBoundInputs(center, numbers[5], numbers[6] != 0, numbers[7]);
    return new SelectionInputs(
        numbers[0], (int) numbers[1], (int) numbers[2], numbers[3], numbers[4], boundInputs);
  }

  double[] numbers() {
    double identical = boundInputs.identical() ? 1 : 0;
    return DoubleStream.concat(
            DoubleStream.of(
                accuracy,
                nodes,
                period,
                step,
                spread,
                boundInputs.radius(),
                identical,
                boundInputs.given()),
            Arrays.stream(boundInputs.center()))
        .toArray();
  }
}
