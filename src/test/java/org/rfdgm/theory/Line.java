package org.rfdgm.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;

/**
 * A problem in one variable whose conjugates and optima are worked out here, without the solvers.
 */
public record Line(List<Node> nodes) {
  /** a·x² + b·x + l1·|x| between two bounds. */
  public record Node(double a, double b, double l1, double lower, double upper) {
    double value(double x) {
      return a * x * x + b * x + l1 * Math.abs(x);
    }

    double argmax(double w, double gamma) {
      double pull = Math.signum(w - b) * Math.max(0, Math.abs(w - b) - l1);
      return Math.max(lower, Math.min(upper, pull == 0 ? 0 : pull / (2 * a + gamma)));
    }

    double conjugate(double w, double gamma) {
      double x = argmax(w, gamma);
      return w * x - value(x) - gamma * x * x / 2;
    }
  }

  /** Draws nodes whose boxes differ, and whose curvature is {@code a} to twice that. */
  public static Line random(int size, double a, long seed) {
    Random random = new Random(31 * seed + 7);
    return new Line(
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    new Node(
                        a * (1 + random.nextDouble()),
                        2 * random.nextGaussian(),
                        random.nextDouble() / 4,
                        -0.5 - random.nextDouble(),
                        0.5 + random.nextDouble()))
            .toList());
  }

  public Problem problem() {
    return new Problem(IntStream.range(0, nodes.size()).mapToObj(this::local).toList());
  }

  double optimum() {
    double low = nodes.stream().mapToDouble(Node::lower).max().orElseThrow();
    double high = nodes.stream().mapToDouble(Node::upper).min().orElseThrow();
    for (int step = 0; step < 200; step++) {
      double third = (high - low) / 3;
      if (value(low + third) < value(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return value(low);
  }

  /** Returns D_{γ,κ}(w). */
  double dual(double[] w, double[] gamma, double[] kappa) {
    return IntStream.range(0, w.length)
        .mapToDouble(i -> nodes.get(i).conjugate(w[i], gamma[i]) + kappa[i] * w[i] * w[i] / 2)
        .sum();
  }

  /** Returns the w that sums to 0 and gives all nodes the same x + κw. */
  double[] regularizedOptimum(double[] gamma, double[] kappa) {
    double level = root(z -> Arrays.stream(reaching(z, gamma, kappa)).sum());
    return reaching(level, gamma, kappa);
  }

  private double[] reaching(double z, double[] gamma, double[] kappa) {
    return IntStream.range(0, nodes.size())
        .mapToDouble(i -> root(w -> nodes.get(i).argmax(w, gamma[i]) + kappa[i] * w - z))
        .toArray();
  }

  private static double root(DoubleUnaryOperator increasing) {
    double low = -1e6;
    double high = 1e6;
    for (int step = 0; step < 90; step++) {
      double middle = (low + high) / 2;
      if (increasing.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double value(double x) {
    return nodes.stream().mapToDouble(node -> node.value(x)).sum();
  }

  private LocalProblem local(int i) {
    Node node = nodes.get(i);
    return new LocalProblem(
        "n" + i,
        1,
        List.of(
            Terms.quadratic(new double[][] {{node.a()}}, new double[] {node.b()}, 0),
            Terms.l1(new double[] {node.l1()})),
        List.of(Sets.box(new double[] {node.lower()}, new double[] {node.upper()})));
  }
}
