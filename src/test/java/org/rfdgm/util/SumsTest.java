package org.rfdgm.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SumsTest {
  @Test
  void aLongSumIsWithinOneUnitInTheLastPlaceOfTheExactOne() {
    double[] values = new SplittableRandom(1).doubles(20_000).toArray();
    double exact =
        Arrays.stream(values)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    assertThat(Sums.of(Arrays.stream(values))).isBetween(Math.nextDown(exact), Math.nextUp(exact));
  }

  @Test
  void infinitiesAddAsInAPlainSum() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(Sums.of(DoubleStream.empty())).isZero();
    assertThat(Sums.of(DoubleStream.of(1, infinity, 2))).isEqualTo(infinity);
    assertThat(Sums.of(DoubleStream.of(-1e308, -1e308, 1))).isEqualTo(-infinity);
    assertThat(Sums.of(DoubleStream.of(infinity, -infinity))).isNaN();
  }
}
