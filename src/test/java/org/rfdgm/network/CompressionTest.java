package org.rfdgm.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CompressionTest {
  private static final double[] V = {3, -1, 0.25, 0, -4, 2, 1, -0.5};
  private static final int DRAWS = 20_000;

  private static double[] applied(Compression compression, Random random, double... v) {
    double[] copy = v.clone();
    compression.apply(copy, random);
    return copy;
  }

  static Stream<Compression> kinds() {
    return Stream.of(
        Compression.none(),
        Compression.float32(),
        Compression.topK(3),
        Compression.topK(9),
        Compression.randK(3),
        Compression.randK(9),
        Compression.qsgd(1),
        Compression.qsgd(4));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theStatedScalesMakeItUnbiasedAndContractive(Compression compression) {
    int d = V.length;
    Random random = new Random(1);
    double[] mean = new double[d];
    double error = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] q = applied(compression, random, V);
      for (int e = 0; e < d; e++) {
        mean[e] += compression.unbiasedScale(d) * q[e] / DRAWS;
        double off = compression.contractiveScale(d) * q[e] - V[e];
        error += off * off / DRAWS;
      }
    }
    double square = Arrays.stream(V).map(v -> v * v).sum();
    assertThat(error).isLessThanOrEqualTo(1.02 * (1 - compression.delta(d)) * square);
    if (!compression.equals(Compression.topK(3))) {
      assertThat(mean).containsExactly(V, within(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "none, 0, 10, 640", "float32, 0, 10, 320", "top-k, 2, 10, 136", "top-k, 2, 16, 136",
    "top-k, 2, 17, 138", "top-k, 12, 10, 640", "rand-k, 2, 10, 128", "rand-k, 12, 10, 640",
    "qsgd, 1, 10, 84", "qsgd, 3, 10, 94", "qsgd, 4, 10, 104"
  })
  void sizesAreThoseOfAFixedLengthCode(String kind, int parameter, int d, long bits) {
    assertThat(Compression.of(kind, parameter).bits(d)).isEqualTo(bits);
  }

  @Test
  void topKBreaksTiesByPositionAndKeepsWhatIsNotANumber() {
    Random unused = new Random(1);
    assertThat(applied(Compression.topK(3), unused, 1, -2, 2, 5, -2))
        .containsExactly(0, -2, 2, 5, 0);
    assertThat(applied(Compression.topK(1), unused, 1, Double.NaN, 2))
        .containsExactly(0, Double.NaN, 0);
    assertThat(Compression.topK(3).unbiasedScale(8)).isNaN();
  }

  @Test
  void randKKeepsExactlyKEntriesAndFloat32Rounds() {
    Random random = new Random(1);
    for (int draw = 0; draw < 100; draw++) {
      assertThat(Arrays.stream(applied(Compression.randK(2), random, 1, 1, 1, 1, 1)).sum())
          .isEqualTo(2);
    }
    assertThat(applied(Compression.float32(), random, 0.1)).containsExactly(0.10000000149011612);
  }

  @Test
  void qsgdKeepsItsLevelsAtAnyScale() {
    Random random = new Random(1);
    for (double scale : new double[] {0, 0x1p-600, 1, 0x1p600}) {
      double[] q = applied(Compression.qsgd(2), random, 3 * scale, -4 * scale);
      assertThat(q[0]).isIn(2.5 * scale, 5 * scale);
      assertThat(q[1]).isIn(-2.5 * scale, -5 * scale);
    }
  }

  @Test
  void valuesOutOfRangeAreRefusedByName() {
    Transmission plain = Transmission.PERFECT;
    assertThatThrownBy(() -> Compression.topK(0)).hasMessageContaining("k must be at least 1");
    assertThatThrownBy(() -> Compression.qsgd(0)).hasMessageContaining("levels");
    assertThatThrownBy(() -> plain.withLoss(1)).hasMessageContaining("message-loss");
    assertThatThrownBy(() -> plain.withDelay(-1)).hasMessageContaining("delay");
    assertThatThrownBy(() -> plain.withNoise(Double.NaN)).hasMessageContaining("noise");
  }
}
