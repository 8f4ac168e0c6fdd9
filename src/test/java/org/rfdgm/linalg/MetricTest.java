package org.rfdgm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MetricTest {
  /** Two copies of a block of order 2 have as many entries in the block as on the diagonal. */
  @Test
  void aRepeatedBlockActsOnEachPartAndSurvivesItsFrame() {
    double[] block = {4, 2, 2, 3};
    Ldl.factor(block, 2);
    Frame frame = new Frame(Metric.repeating(2, block, 2), new double[0]);
    Metric metric = Frame.of(4, frame.appendTo(), 0).metric();
    assertThat(metric.matrix(4)).containsExactly(4, 2, 0, 0, 2, 3, 0, 0, 0, 0, 4, 2, 0, 0, 2, 3);
    double[] v = {1, 2, -1, 5};
    metric.multiply(v);
    assertThat(v).containsExactly(8, 8, 6, 13);
    metric.solve(v);
    assertThat(v).containsExactly(new double[] {1, 2, -1, 5}, within(1e-14));
    metric.whitenStep(v);
    assertThat(Vectors.dot(v, v)).isCloseTo(8 + 16 - 6 + 65, within(1e-12));
  }
}
