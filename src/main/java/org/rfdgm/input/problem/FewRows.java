package org.rfdgm.input.problem;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rfdgm.cluster.job.HolderData.Refusal;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * Guards a site against sums over so few rows that they are its cells.
 *
 * @param least the fewest rows of the site, a class or a category that its worker accepts
 * @param notes for the site's worker alone
 */
record FewRows(int least, Consumer<String> notes) {
  /** A sum and a sum of squares give two numbers back. */
  private static final int REVEALED = 2;

  private static final String ADVICE = "; --min-rows N refuses to take part with fewer than N";

  /** Refuses classes and categories below the least size. Their names stay here. */
  void requireGroups(Map<String, Integer> sizes) {
    List<String> rare = upTo(least - 1, sizes);
    if (!rare.isEmpty()) {
      notes.accept(Notes.warning("fewer than " + least + " rows have " + Spelling.listed(rare)));
      throw new Refusal(
          "a class or a category has fewer rows than its worker's --min-rows " + least);
    }
  }

  /** Checks the rows that are summed for a purpose, which is "to fit" or "to test on". */
  void require(List<TableRow> rows, String purpose) {
    long counted = counted(rows);
    if (rows.size() == 1 || counted == 1) {
      throw new Refusal("it has only one row " + purpose + ", which its sums would give away");
    }
    if (!rows.isEmpty() && counted < least) {
      throw new Refusal("it has fewer rows " + purpose + " than its worker's --min-rows " + least);
    }
  }

  void warn(List<TableRow> fitted, int features, Map<String, Integer> sizes) {
    long counted = counted(fitted);
    if (counted > 0 && counted <= Math.max(REVEALED, features + 1)) {
      notes.accept(
          Notes.warning(
              "with only "
                  + Text.count(counted, "row")
                  + " for "
                  + Text.count(features, "feature")
                  + ", the sums that it sends can give its cells away"
                  + ADVICE));
    }
    List<String> rare = upTo(REVEALED, sizes);
    if (!rare.isEmpty()) {
      notes.accept(
          Notes.warning(
              "only one or two rows have "
                  + Spelling.listed(rare)
                  + ", so the sums that it sends can give their cells away"
                  + ADVICE));
    }
  }

  private static long counted(List<TableRow> rows) {
    return rows.stream().filter(row -> row.weight() > 0).count();
  }

  private static List<String> upTo(int most, Map<String, Integer> sizes) {
    return sizes.entrySet().stream()
        .filter(group -> group.getValue() <= most)
        .map(Map.Entry::getKey)
        .toList();
  }
}
