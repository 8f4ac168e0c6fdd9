package org.rfdgm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseKernelsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void aQuasidefiniteSystemIsSolvedWhateverItsFill(int perRow) {
    Random random = new Random(perRow);
    int positives = 150;
    int order = 250;
    int[] first = IntStream.range(0, 100 * perRow).map(e -> positives + e / perRow).toArray();
    int[] second = random.ints(first.length, 0, positives).toArray();
    double[] entries = random.doubles(first.length, -1, 1).toArray();
    double[] diagonal = new double[order];
    Arrays.setAll(
        diagonal, k -> k < positives ? 0.1 : k % 7 == 0 ? Double.NEGATIVE_INFINITY : -0.01);
    double[] expected = new double[order];
    Arrays.setAll(expected, k -> Double.isFinite(diagonal[k]) ? random.nextGaussian() : 0);
    double[] b = new double[order];
    Arrays.setAll(b, k -> expected[k] == 0 ? 1 : diagonal[k] * expected[k]);
    for (int e = 0; e < first.length; e++) {
      b[first[e]] += entries[e] * expected[second[e]];
      b[second[e]] += entries[e] * expected[first[e]];
    }
    SparseLdl ldl = new SparseLdl(order, positives, first, second);
    ldl.factor(diagonal, entries);
    ldl.solve(b);
    assertThat(b).containsExactly(expected, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void anUpdatedFactorHasTheBitsOfANewOneAndFindsFewerRows(int perRow) {
    Random random = new Random(perRow);
    int positives = 150;
    int order = 250;
    int[] first = IntStream.range(0, 100 * perRow).map(e -> positives + e / perRow).toArray();
    int[] second = random.ints(first.length, 0, positives).toArray();
    double[] entries = random.doubles(first.length, -1, 1).toArray();
    double[] diagonal = new double[order];
    Arrays.setAll(diagonal, k -> k < positives ? 0.1 : -0.01);
    SparseLdl updated = new SparseLdl(order, positives, first, second);
    assertThat(updated.factor(diagonal, entries)).isEqualTo(order);
    for (int change = 1; change <= 40; change++) {
      int row = positives + random.nextInt(100);
      diagonal[row] = Double.isFinite(diagonal[row]) ? Double.NEGATIVE_INFINITY : -0.01;
      boolean newEntry = change % 10 == 0;
      entries[0] += newEntry ? 1 : 0;
      assertThat(updated.factor(diagonal, entries))
          .isBetween(newEntry ? order : 1, newEntry ? order : order / 2);
      SparseLdl fresh = new SparseLdl(order, positives, first, second);
      fresh.factor(diagonal, entries);
      double[] solution = random.doubles(order).toArray();
      double[] expected = solution.clone();
      updated.solve(solution);
      fresh.solve(expected);
      assertThat(solution).containsExactly(expected);
    }
  }

  @Test
  void theOrderKeepsAGridsFactorFarBelowItsBand() {
    int side = 60;
    int[] first =
        IntStream.range(0, 2 * side * (side - 1))
            .map(e -> e % 2 == 0 ? e / 2 : e / 2 / (side - 1) * side + e / 2 % (side - 1))
            .toArray();
    int[] second =
        IntStream.range(0, first.length).map(e -> first[e] + (e % 2 == 0 ? side : 1)).toArray();
    assertThat(new SparseLdl(side * side, side * side, first, second).entries())
        .isLessThan((long) side * side * side / 3);
  }

  @Test
  void aTreeIsFactoredWithoutFill() {
    Random random = new Random(1);
    int[] children = IntStream.range(1, 500).toArray();
    int[] parents = Arrays.stream(children).map(random::nextInt).toArray();
    assertThat(new SparseLdl(500, 500, children, parents).entries()).isEqualTo(499);
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 10, 11, 12})
  void productsWithIndicatorsAreThoseOfTheFullMatrix(int height) {
    Random random = new Random(height);
    int width = 6;
    double[] scales = random.doubles(width).toArray();
    double[] common = random.doubles(width).toArray();
    double[][] full = new double[height][];
    int[] starts = new int[height + 1];
    IntStream.Builder stored = IntStream.builder();
    for (int r = 0; r < height; r++) {
      full[r] = common.clone();
      starts[r + 1] = starts[r];
      for (int k = 1; k < width; k++) {
        if (random.nextInt(height) < r) {
          full[r][k] += scales[k];
          stored.add(k);
          starts[r + 1]++;
        }
      }
    }
    int[] columns = stored.build().toArray();
    double[] values = Arrays.stream(columns).mapToDouble(k -> scales[k]).toArray();
    SparseProducts products =
        new SparseProducts(new SparseMatrix(width, starts, columns, values, common), 1);
    double[] x = random.doubles(width).toArray();
    double[] image = new double[height];
    products.times(x, image);
    assertThat(image).containsExactly(Dense.times(full, x), within(1e-14));
    double[] expected = x.clone();
    IntStream.range(0, height).forEach(r -> Vectors.add(image[r], full[r], expected));
    products.addTransposed(image, x);
    assertThat(x).containsExactly(expected, within(1e-13));
  }
}
