package org.rfdgm.input.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/**
 * What stands above the rows of a table or of a network's file: titles, a header and a line of
 * units. All are looked for here, in one order. The kinds of file differ only in their {@link
 * Clues}.
 *
 * @param names the header's cells, after an empty one for row labels that it leaves out; or none
 * @param firstRow the line on which the rows begin
 */
@Internal
public record Heading(@Nullable Line header, List<String> names, long firstRow) {
  /** How one kind of file shows what its first records are. A clue may refuse a doubtful file. */
  public interface Clues {
    /** Returns the line that holds names which the reader expects, if there is one. */
    @Nullable Line named();

    /** Returns a line that is unlike the rows. If a header is certain, a weak sign will do. */
    @Nullable Line unlikeRows(boolean certain);

    /** Says whether the rows start with labels that have no cell in this header. */
    boolean leavesOutLabels(Line header);

    /** Says whether a record below the header, if there is one, is passed over. */
    boolean isRemark(Line line, @Nullable Line header);

    /** Says whether the first of the records below these names holds their units. */
    boolean startsWithUnits(List<Line> below, List<String> names);

    /** Says whether a record at the top of a file without a header is a title. */
    boolean isTitle(Line line);
  }

  /**
   * Finds the heading among a file's first records.
   *
   * @param hasHeader what the user says, or null
   */
  public static Heading find(List<Line> lines, @Nullable Boolean hasHeader, Clues clues) {
    Line header = Boolean.FALSE.equals(hasHeader) ? null : header(hasHeader != null, clues);
    List<String> names = new ArrayList<>();
    if (header != null) {
      if (clues.leavesOutLabels(header)) {
        names.add("");
      }
      names.addAll(header.cells().subList(0, header.extent()));
    }
    long after = header == null ? 0 : header.number();
    List<Line> below =
        lines.stream()
            .filter(line -> line.number() > after && !clues.isRemark(line, header))
            .toList();
    int skipped;
    if (header == null) {
      skipped = (int) below.stream().takeWhile(clues::isTitle).count();
    } else {
      // One line of units may follow. More text is rows, to be refused where it is used.
      skipped = !below.isEmpty() && clues.startsWithUnits(below, names) ? 1 : 0;
    }
    long end = lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number() + 1;
    return new Heading(
        header, List.copyOf(names), skipped < below.size() ? below.get(skipped).number() : end);
  }

  private static @Nullable Line header(boolean certain, Clues clues) {
    Line named = clues.named();
    return named != null ? named : clues.unlikeRows(certain);
  }

  /** Returns this heading as one that the user says ends on a line. */
  public Heading endingOn(long line) {
    return new Heading(header, names, line + 1);
  }

  /** Says whether a record is a row. Files that were joined repeat their header among the rows. */
  public boolean isRow(Line line) {
    return line.number() >= firstRow && (header == null || !line.cells().equals(header.cells()));
  }

  /** Returns the header's line, or 0. */
  public long headerLine() {
    return header == null ? 0 : header.number();
  }

  /** Says whether there are several names that count up after a stem, as made-up ones do. */
  public static boolean areNumbered(List<String> names, String stem, int first) {
    return names.size() > 1
        && IntStream.range(0, names.size()).allMatch(k -> names.get(k).equals(stem + (first + k)));
  }
}
