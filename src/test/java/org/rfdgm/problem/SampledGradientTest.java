package org.rfdgm.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampledGradientTest {
  private static final double[][] ROWS = {{2, 0, -1}, {0, 0, 3}, {1, 4, 0}, {0, -2, 0}};
  private static final double[] CENTERS = {0.5, 0.25, -1};
  private static final double[] SCALES = {2, 0.5, 1};
  private static final double[] WEIGHTS = {1, 0.5, 3, 2};

  /** The expected gradient is written out here, on rows that are standardized here. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBatchOfDrawnRowsHasTheirGradients(boolean softmax) {
    Loss loss = softmax ? Loss.softmax(3) : Loss.logistic();
    double[] targets = softmax ? new double[] {0, 2, 1, 2} : new double[] {1, -1, -1, 1};
    SparseRows rows =
        SparseRows.of(
                3,
                new int[] {0, 2, 3, 5, 6},
                new int[] {0, 2, 2, 0, 1, 1},
                new double[] {2, -1, 3, 1, 4, -2})
            .standardized(CENTERS, SCALES, true);
    double[] x = new Random(2).doubles(4L * loss.outputs(), -0.3, 0.3).toArray();
    int batch = 7;

    double[] expected = new double[x.length];
    Random draws = new Random(1);
    for (int j = 0; j < batch; j++) {
      int r = draws.nextInt(ROWS.length);
      double[] a = new double[4];
      Arrays.setAll(a, k -> k == 3 ? 1 : (ROWS[r][k] - CENTERS[k]) / SCALES[k]);
      double[] p = new double[loss.outputs()];
      for (int k = 0; k < x.length; k++) {
        p[k / 4] += a[k % 4] * x[k];
      }
      for (int k = 0; k < x.length; k++) {
        double slope =
            softmax
                ? Math.exp(p[k / 4]) / Arrays.stream(p).map(Math::exp).sum()
                    - (targets[r] == Math.floorDiv(k, 4) ? 1 : 0)
                : -targets[r] / (1 + Math.exp(targets[r] * p[0]));
        expected[k] += WEIGHTS[r] * slope * a[k % 4] * ROWS.length / batch;
      }
    }

    double[] sampled = new double[x.length];
    new LocalProblem("a", x.length, List.of(Terms.loss(loss, rows, targets, WEIGHTS)), List.of())
        .sampledGradient(x, batch, new Random(1), sampled);
    assertThat(sampled).containsExactly(expected, within(1e-12));
  }
}
