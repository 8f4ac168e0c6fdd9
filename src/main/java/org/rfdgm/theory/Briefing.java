package org.rfdgm.theory;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * All that a node is told before distributed selection. It is the same for every node.
 *
 * @param epoch a number of rounds in which news from any node reaches all the others
 * @param step the user's α, or NaN
 * @param spread a bound on the eigenvalues of the weight matrices, so that δ = spread·L meets (10);
 *     NaN for Metropolis weights, where δ = 2
 */
record Briefing(
    double accuracy, int nodes, int epoch, double step, double spread, Premises premises) {
  /** The numbers in front of the interior point. */
  private static final int SCALARS = 8;

  /** Tells a briefing from the three parameters of a node whose constants were chosen for it. */
  static boolean isOne(double[] numbers) {
    return numbers.length > SCALARS;
  }

  static Briefing read(double[] numbers) {
    double[] center = Arrays.copyOfRange(numbers, SCALARS, numbers.length);
    Premises premises = new Premises(center, numbers[5], numbers[6] != 0, numbers[7]);
    return new Briefing(
        numbers[0], (int) numbers[1], (int) numbers[2], numbers[3], numbers[4], premises);
  }

  double[] numbers() {
    double identical = premises.identical() ? 1 : 0;
    return DoubleStream.concat(
            DoubleStream.of(
                accuracy,
                nodes,
                epoch,
                step,
                spread,
                premises.radius(),
                identical,
                premises.given()),
            Arrays.stream(premises.center()))
        .toArray();
  }
}
