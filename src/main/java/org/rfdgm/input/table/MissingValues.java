package org.rfdgm.input.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Numerals;

/**
 * The cells that stand for a value which is not known: the usual spellings, or those of {@code
 * missing-values}.
 */
final class MissingValues {
  private final @Nullable Set<String> listed;
  private final double[] numbers;

  MissingValues(ConfigEntry key) {
    List<String> texts =
        key.is("auto")
            ? List.of()
            : key.oneOrMore().stream().map(entry -> Cells.trimmed(entry.text())).toList();
    listed = key.is("auto") ? null : Set.copyOf(texts);
    numbers =
        texts.stream()
            .mapToDouble(Numerals::either)
            .filter(Double::isFinite)
            .map(x -> x + 0.0)
            .sorted()
            .toArray();
  }

  /** Says whether a cell is missing in a column of names. */
  boolean asText(String cell) {
    return listed == null
        ? Cells.isMissing(cell)
        : cell.isEmpty()
            || Cells.isFormulaError(cell)
            || listed.contains(cell)
            || (numbers.length > 0 && isListed(Numerals.either(cell)));
  }

  boolean asNumber(String cell) {
    return listed == null ? Cells.isMissingNumber(cell) : asText(cell);
  }

  /** Says whether a number, such as -999, is listed in any spelling. */
  boolean isListed(double value) {
    return numbers.length > 0 && Arrays.binarySearch(numbers, value + 0.0) >= 0;
  }

  /** Says whether a missing cell could be a name instead, as NA is that of Namibia. */
  boolean mayBeName(String cell) {
    return listed == null && cell.matches("\\p{Alpha}++");
  }
}
