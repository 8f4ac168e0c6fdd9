package org.rfdgm.input.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;

/** Recognizes the first column in which R and pandas write the numbers or names of the rows. */
@Internal
public final class RowLabels {
  /** What pandas and readr call such a column once they have read it back, and R in a workbook. */
  private static final Pattern MADE_UP_NAME =
      Pattern.compile("Unnamed: [0-9]+(\\.[0-9]+)*|\\.\\.\\.[0-9]+|[Rr]ow\\.?names");

  private static final Pattern QUOTED_NUMBER = Pattern.compile("[\\s,;]\"[0-9]++\"");

  private RowLabels() {}

  /** Says whether a header's cell leaves its column without a name of the user's. */
  public static boolean isUnnamed(String name) {
    return name.isEmpty() || MADE_UP_NAME.matcher(name).matches();
  }

  /**
   * Says whether the rows start with labels that have no cell in the header, as R's write.table
   * leaves them. R quotes them unless told not to; without quotes they must count from 1, or as
   * pandas does from 0 below a header that starts with a blank.
   *
   * @param rows the rows below the header, or the first of them
   * @param head the file's first lines as text, which reach at least to the last of the rows
   */
  public static boolean areLeftOutOf(
      Line header, List<Line> rows, Delimiter delimiter, List<String> head) {
    if (rows.size() < 2
        || rows.stream().anyMatch(row -> row.cells().size() != header.cells().size() + 1)
        || rows.stream().allMatch(row -> row.extent() <= header.cells().size())) {
      return false;
    }
    // With commas, a cell too many is more likely a decimal comma.
    return delimiter == Delimiter.COMMA
        ? areQuoted(header, rows, head)
            && rows.stream().allMatch(row -> row.cell(0).matches("[0-9]+"))
        : areQuoted(header, rows, head)
            || countFrom(1, rows)
            || (countFrom(0, rows)
                && startsWith(" ", header, head)
                && !startsWith(" ", rows.get(0), head));
  }

  /** Says whether the header and all rows start with a quote, and no two rows alike. */
  public static boolean areQuoted(Line header, List<Line> rows, List<String> head) {
    return startsWith("\"", header, head)
        && rows.stream().allMatch(row -> startsWith("\"", row, head))
        && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
  }

  /** Says whether the rows' first cells count up by one from {@code first}. */
  public static boolean countFrom(int first, List<Line> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(k -> rows.get(k).cell(0).equals(Integer.toString(first + k)));
  }

  /** Says whether R wrote the rows without a header: only their numbers are numbers in quotes. */
  public static boolean areQuotedCounts(List<Line> rows, List<String> head) {
    return rows.size() > 1
        && countFrom(1, rows)
        && rows.stream()
            .allMatch(
                row ->
                    startsWith("\"", row, head)
                        && row.cells().stream().skip(1).anyMatch(Numerals::isNumber)
                        && !QUOTED_NUMBER.matcher(head.get((int) row.number() - 1)).find());
  }

  private static boolean startsWith(String sign, Line line, List<String> head) {
    return head.get((int) line.number() - 1).startsWith(sign);
  }
}
