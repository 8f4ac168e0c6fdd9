package org.rfdgm.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedRowsTest {
  /** Each field stays regular up to a row of its own, where its storage must change. */
  @Test
  void everyRowComesBackWithItsBits() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      int[] regular = random.ints(5, 0, 25).toArray();
      List<TableRow> rows = new ArrayList<>();
      for (int r = 0; r < 20; r++) {
        int[] columns = IntStream.range(0, r < regular[0] ? 3 : random.nextInt(4)).toArray();
        rows.add(
            new TableRow(
                columns,
                random.doubles(columns.length).toArray(),
                r < regular[1] ? -0.0 : r % 2,
                r < regular[2] ? 0.1 * r : 1,
                r < regular[3] ? Double.NaN : r,
                -1,
                r / 7,
                r < regular[4] ? 3 * r + 2 : r));
      }
      List<TableRow> joined =
          PackedRows.joined(
              List.of(
                  PackedRows.copyOf(rows.subList(0, 1)),
                  List.of(),
                  PackedRows.copyOf(rows.subList(1, 20))));
      assertThat(joined)
          .map(PackedRowsTest::fields)
          .isEqualTo(rows.stream().map(PackedRowsTest::fields).toList());
    }
  }

  private static List<Object> fields(TableRow row) {
    return List.of(
        Arrays.toString(row.columns()),
        Arrays.toString(row.values()),
        row.target(),
        row.weight(),
        row.time(),
        row.holder(),
        row.source(),
        row.line());
  }
}
