package org.rfdgm.migration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Turns samples that were written row by row into a block for each column. */
final class OldSamples {
  private final List<String> fields;
  private final int rows;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  OldSamples(List<String> fields, int rows) {
    this.fields = fields;
    this.rows = rows;
  }

  int rows() {
    return rows;
  }

  void read(int row, Decoder in) {
    for (String field : fields) {
      switch (field) {
        case "round" -> set(field, row, in.readInt());
        case "messages", "bytes", "solves" -> set(field, row, (double) in.readLong());
        default -> set(field, row, in.readDouble());
      }
    }
  }

  void set(String column, int row, double value) {
    columns.computeIfAbsent(column, name -> new double[rows])[row] = value;
  }

  void write(Encoder out) {
    columns.forEach((name, values) -> out.writeBlock(name, block -> block.writeDoubles(values)));
  }
}
