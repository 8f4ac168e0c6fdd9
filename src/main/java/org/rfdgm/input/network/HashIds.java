package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.util.Text;

/** Decides whether a line such as "#west north" is a link of the node #west, or a comment. */
final class HashIds {
  private static final int MOST_EXAMINED = 10_000;

  private HashIds() {}

  /**
   * Returns the lines as the key {@code hash-ids} or else the file has them.
   *
   * @param isHeader tells a comment that names the columns
   */
  static NetworkLines settle(
      NetworkLines plain,
      ConfigEntry key,
      Predicate<List<String>> isHeader,
      NetworkContext context) {
    Boolean given = key.flagOrAuto();
    if (plain.hasNetworkxStamp() && !Boolean.FALSE.equals(given)) {
      List<String> command = plain.cells(plain.head().get(0).strip());
      return plain.withHashIds(cells -> !cells.equals(command));
    }
    if (given != null) {
      return given ? plain.withHashIds(cells -> !isHeader.test(cells)) : plain;
    }
    List<Line> sample = plain.sample();
    int width = Delimiter.usualWidth(sample);
    Predicate<List<String>> isRow =
        cells ->
            cells.size() >= 2
                && (sample.isEmpty() || cells.size() <= Math.max(width, 3))
                && !isHeader.test(cells);
    List<Line> doubtful = new ArrayList<>();
    plain
        .text()
        .forEachLine(
            (number, text) -> {
              String line = text.strip();
              if (NetworkLines.startsLikeHashId(line) && doubtful.size() < MOST_EXAMINED) {
                doubtful.add(new Line(number, plain.cells(line)));
              }
            });
    doubtful.removeIf(line -> !isRow.test(line.cells()) || Cells.isFormulaError(line.cell(0)));
    if (doubtful.isEmpty() || !areIds(plain, doubtful, context.nodes().problemIds())) {
      return plain;
    }
    context
        .notes()
        .add(
            plain.text().name()
                + ": ids start with #, so line "
                + doubtful.get(0).number()
                + " and its like are data (else set hash-ids = false)");
    return plain.withHashIds(isRow);
  }

  private static boolean areIds(NetworkLines plain, List<Line> doubtful, Set<String> problemIds) {
    Set<String> known = new HashSet<>(problemIds);
    plain.forEach(line -> known.addAll(List.of(line.cell(0), line.cell(1))));
    if (known.stream().anyMatch(HashIds::isHashId)
        || doubtful.stream().anyMatch(line -> isHashId(line.cell(1)))) {
      return true;
    }
    for (Line line : doubtful) {
      // A link that was commented out starts with an id that looks like the others.
      String bare = line.cell(0).substring(1);
      boolean commentedOut =
          known.contains(bare) || (Numerals.isNumber(bare) && Numerals.isNumber(line.cell(1)));
      if (!commentedOut && problemIds.isEmpty() && known.contains(line.cell(1))) {
        throw plain
            .text()
            .error(
                line.number(),
                Text.quote(String.join(" ", line.cells()))
                    + " may be a comment, or start with an id; set hash-ids = true to read such"
                    + " lines, or hash-ids = false to skip them");
      }
    }
    return false;
  }

  private static boolean isHashId(String cell) {
    return NetworkLines.startsLikeHashId(cell) && !Cells.isFormulaError(cell);
  }
}
