package org.rfdgm.input.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.rfdgm.input.text.Sheet.Row;
import org.rfdgm.util.Limits;

/**
 * Writes a sheet as tab-separated text, in which line n is row n. Numbers keep all their digits,
 * whatever their format shows, and dates and times take their ISO 8601 form.
 */
final class SheetText {
  /** A row's cells from its first to its last filled column. */
  private record Filled(int number, int first, int last, byte[] text) {}

  private final List<Filled> rows = new ArrayList<>();
  private final long limit;
  private long bytes;

  private SheetText(long limit) {
    this.limit = limit;
  }

  static byte[] of(Sheet sheet, SheetDeclarations declared, long limit)
      throws IOException, XMLStreamException {
    SheetText text = new SheetText(limit);
    sheet.read(
        row -> {
          declared.apply(row);
          text.add(row);
          return true;
        },
        range -> {});
    return text.padded();
  }

  private void add(Row row) {

    StringBuilder line = new StringBuilder();
    int first = -1;
    int last = -1;
    for (Map.Entry<Integer, String> cell : row.cells().entrySet()) {
      int column = cell.getKey();
      line.append("\t".repeat(first < 0 ? 0 : column - last)).append(quoted(cell.getValue()));
      first = first < 0 ? column : first;
      last = column;
      // Many cells can share one long string, so the text can outgrow the workbook.
      requireRoom(bytes + line.length());
    }
    if (first >= 0) {
      bytes += line.length();
      rows.add(
          new Filled(row.number(), first, last, line.toString().getBytes(StandardCharsets.UTF_8)));
    }
  }

  /** Gives all rows one width, and leaves out the empty columns to the left of the table. */
  private byte[] padded() {
    int left = rows.stream().mapToInt(Filled::first).min().orElse(0);
    int right = rows.stream().mapToInt(Filled::last).max().orElse(0);
    int height = rows.stream().mapToInt(Filled::number).max().orElse(0);
    requireRoom(bytes + (long) rows.size() * (right - left) + height);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int line = 1;
    for (Filled row : rows) {
      repeat('\n', row.number() - line, out);
      repeat('\t', row.first() - left, out);
      out.writeBytes(row.text());
      repeat('\t', right - row.last(), out);
      out.write('\n');
      line = row.number() + 1;
    }
    return out.toByteArray();
  }

  private void requireRoom(long size) {
    Workbook.requireWithin(size, limit);
    Limits.requireHeap("this sheet", 5.0 * (double) size);
  }

  private static void repeat(char c, int count, ByteArrayOutputStream out) {
    for (int k = 0; k < count; k++) {
      out.write(c);
    }
  }

  private static String quoted(String text) {
    return text.indexOf('"') < 0 ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
