package org.rfdgm.input.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.time.TimeCell;
import org.rfdgm.input.time.Times;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * The column over which a stream slides. A date may show its order only late in the file, so rows
 * hold codes for their cells until all are read.
 */
final class RowTimes {
  private record Cell(String text, double number, Function<String, BadInputException> refusal)
      implements TimeCell {
    @Override
    public @Nullable BigDecimal exact() {
      return Double.isFinite(number) ? BigDecimal.valueOf(number).stripTrailingZeros() : null;
    }

    @Override
    public BadInputException error(String problem) {
      return refusal.apply(problem);
    }
  }

  private final List<Cell> cells = new ArrayList<>();
  private final Map<String, Integer> codes = new HashMap<>();

  /** The number is NaN unless the cell is one. */
  int code(String text, double number, Function<String, BadInputException> refusal) {
    return codes.computeIfAbsent(
        Double.isFinite(number) ? Double.toString(number) : text,
        key -> {
          cells.add(new Cell(text, number, refusal));
          return cells.size() - 1;
        });
  }

  /** Gives the rows their times: in seconds if the stream's width has a unit, else as it counts. */
  void decode(Section stream, Rows rows, List<String> notes) {
    ConfigEntry column = stream.get("column");
    if (cells.isEmpty()) {
      throw column.error("a stream needs a table with columns, which a LIBSVM file is not");
    }
    ConfigEntry width = stream.get("width");
    Times format = format(stream);
    List<BigDecimal> times = cells.stream().map(cell -> read(cell, format)).toList();
    boolean inDays = format.inSeconds() && !Times.hasUnit(width);
    if (inDays
        && times.stream()
            .anyMatch(time -> time.subtract(times.get(0)).remainder(Times.DAY).signum() != 0)) {
      throw width.error(
          "the column holds times of day, so give the width and the stride a unit, as in 6h or 5d");
    }
    double[] values =
        times.stream()
            .mapToDouble(
                time ->
                    inDays
                        ? time.subtract(times.get(0)).divide(Times.DAY).doubleValue()
                        : time.doubleValue())
            .toArray();
    rows.replaceAll(
        row -> row.holder() == TableRow.TEST ? row : row.withTime(values[(int) row.time()]));
    if (inDays) {
      notes.add("stream: the column holds dates, so the width and the stride count days");
    }
    if (!format.remark().isEmpty()) {
      notes.add("stream: " + format.remark());
    }
  }

  private Times format(Section stream) {
    ConfigEntry width = stream.get("width");
    Times given = Times.given(stream.get("time-format"), width);
    if (given != null) {
      return given;
    }
    if (cells.get(0).exact() != null && !Times.hasUnit(width)) {
      return new Times(null, BigDecimal.ONE, false, Times.width(width), "");
    }
    return Times.found(cells.get(0).text(), cells::forEach, stream.get("column").text(), width);
  }

  private BigDecimal read(Cell cell, Times format) {
    BigDecimal time = format.read(cell);
    if (time == null) {
      throw cell.error(
          Text.quote(cell.text())
              + " is not "
              + format.wanted(cell.text(), cell.equals(cells.get(0))));
    }
    return time;
  }
}
