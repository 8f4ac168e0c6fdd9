package org.rfdgm.input.text;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Writes a sheet as tab-separated text, in which line n is row n. Numbers keep all their digits,
 * whatever their format shows, and dates and times take their ISO 8601 form.
 */
final class SheetText {
  /** A row's cells from its first to its last filled column. */
  private record Filled(int number, int first, int last, byte[] text) {}

  private static final String UNCALCULATED = "#NOT_CALCULATED!";
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");
  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int LAST_DAY = 2_958_465;
  private static final int MOST_PLAIN_DIGITS = 30;

  private final List<Filled> rows = new ArrayList<>();
  private final long limit;
  private long bytes;
  private long uncalculated;

  private SheetText(long limit) {
    this.limit = limit;
  }

  static byte[] of(Stream<Row> rows, long limit, List<String> notes) {
    SheetText sheet = new SheetText(limit);
    rows.forEach(sheet::add);
    if (sheet.uncalculated > 0) {
      notes.add(
          "found no value for "
              + Text.count(sheet.uncalculated, "formula")
              + "; a spreadsheet program calculates them when it saves the workbook");
    }
    return sheet.padded();
  }

  private void add(Row row) {
    Cancellation.check();
    StringBuilder line = new StringBuilder();
    int first = -1;
    int last = -1;
    for (int column = 0; column < row.getCellCount(); column++) {
      String text = text(row.getCell(column));
      if (!text.isEmpty()) {
        line.append("\t".repeat(first < 0 ? 0 : column - last)).append(quoted(text));
        first = first < 0 ? column : first;
        last = column;
        // Many cells can share one long string, so the text can outgrow the workbook.
        requireRoom(bytes + line.length());
      }
    }
    if (first >= 0) {
      bytes += line.length();
      rows.add(
          new Filled(
              row.getRowNum(), first, last, line.toString().getBytes(StandardCharsets.UTF_8)));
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

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text = value != null ? value.toString() : cell.getRawValue();
    if (value == null && cell.getType() == CellType.FORMULA && (text == null || text.isEmpty())) {
      uncalculated++;
      return UNCALCULATED;
    }
    return text == null ? "" : Cells.trimmed(BREAKS.matcher(text).replaceAll(" "));
  }

  /** Only its format tells a date or a time of day from a count of days. */
  private static String number(Cell cell, BigDecimal number) {
    String format = format(cell);
    double days = number.doubleValue();
    boolean clock = format.contains("h") || format.contains("s");
    boolean date = format.contains("y") || format.contains("d") || (!clock && format.contains("m"));
    if ((!clock && !date) || days < 0 || days > LAST_DAY) {
      BigDecimal bare = number.stripTrailingZeros();
      return Math.abs((long) bare.scale()) > MOST_PLAIN_DIGITS
          ? bare.toString()
          : bare.toPlainString();
    }
    if (date) {
      LocalDateTime time = cell.asDate();
      return time.format(
          clock || days % 1 != 0
              ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
              : DateTimeFormatter.ISO_LOCAL_DATE);
    }
    long millis = Math.round(days * MILLIS_PER_DAY);
    long seconds = millis / 1000;
    return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
  }

  /** Returns the letters of a cell's format that stand for parts of its value. */
  private static String format(Cell cell) {
    String format = cell.getDataFormatString();
    return format == null || format.equalsIgnoreCase("General")
        ? ""
        : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").replace("general", "");
  }
}
