package org.rfdgm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FrameTest {
  private static final double[][] MATRIX = {{4, 2, -1}, {2, 9, 3}, {-1, 3, 6}};
  private static final double[] ORIGIN = {100, -20, 3};

  private static Frame frame() {
    double[] factors = {4, 2, -1, 2, 9, 3, -1, 3, 6};
    Ldl.factor(factors, 3);
    return new Frame(Metric.of(3, factors), ORIGIN);
  }

  @Test
  void theMetricActsAsItsMatrix() {
    Metric metric = frame().metric();
    double[] v = {1, -2, 5};
    metric.multiply(v);
    assertThat(v).containsExactly(new double[] {-5, -1, 23}, within(1e-13));
    metric.solve(v);
    assertThat(v).containsExactly(new double[] {1, -2, 5}, within(1e-13));
    assertThat(metric.diagonal(2)).isCloseTo(6, within(1e-13));
  }

  @Test
  void coordinatesHaveTheMetricsLengthAndKeepARowsResidual() {
    Frame frame = frame();
    double[] step = {1, -2, 5};
    double[] x = {101, -22, 8};
    double[] y = frame.coordinates(x);
    double[] a = {2, 1, -3};

    assertThat(Vectors.dot(y, y))
        .isCloseTo(Vectors.dot(step, Dense.times(MATRIX, step)), within(1e-12));
    assertThat(frame.point(y)).containsExactly(x, within(1e-12));
    assertThat(Vectors.dot(frame.row(a), y) - frame.target(a, 150)).isCloseTo(6, within(1e-12));
  }

  @Test
  void aFrameSurvivesItsNumbers() {
    double[] x = {1, 2, 3};
    Frame read = Frame.of(3, frame().appendTo(7, 8), 2);
    assertThat(read.coordinates(x)).isEqualTo(frame().coordinates(x));
  }
}
