package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * A network's file with one record to a line. Opening it finds the separator, the comments, and the
 * title and header above the data.
 */
final class NetworkFile {
  private record Line(long number, List<String> cells) {}

  private static final int SAMPLE_LINES = 1_000;
  private static final int MOST_HEADING_LINES = 5;
  private static final int BYTES_PER_LINE = 120;
  private static final Pattern SEPARATOR_HINT = Pattern.compile("\"?sep=.\"?");
  private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\b");

  private final TextFile text;
  private final List<NetworkField> fields;
  private final NetworkCells cells;
  private final List<String> comments;
  private final List<Line> sample;
  private final List<String> header;

  /** The {@code fields} are those that this kind of file can have; it needs the first two. */
  NetworkFile(TextFile text, List<NetworkField> fields, List<String> notes) {
    Limits.requireHeap("reading " + text.name(), (double) BYTES_PER_LINE * (double) text.lines());
    this.text = text;
    this.fields = fields;
    int top = linesAboveData(text);
    List<String> head = text.head(top + SAMPLE_LINES);
    comments =
        head.subList(0, top).stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    cells = NetworkCells.suiting(head.stream().filter(NetworkFile::isData).toList());
    List<Line> lines = new ArrayList<>();
    for (int k = top; k < head.size(); k++) {
      List<String> split = isData(head.get(k)) ? cells.split(head.get(k)) : List.of();
      if (!split.isEmpty()) {
        lines.add(new Line(k + 1, split));
      }
    }
    int headings = headingLines(lines);
    header = headings == 0 ? List.of() : lines.get(headings - 1).cells();
    sample = lines.subList(headings, lines.size());
    if (sample.isEmpty()) {
      throw text.error("holds no data");
    }
    if (headings > 0 && (headings > 1 || !namesColumns(header))) {
      notes.add(text.name() + ": took the text above line " + firstLine() + " for a heading");
    }
  }

  String name() {
    return text.name();
  }

  /** Returns the cells of the first lines of data; there is at least one. */
  List<List<String>> sample() {
    return sample.stream().map(Line::cells).toList();
  }

  /** Returns the most usual number of cells in a line, and the larger of two that tie. */
  int width() {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    sample.forEach(line -> counts.merge(line.cells().size(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  boolean startsWithPercent() {
    return !comments.isEmpty() && comments.get(0).startsWith("%");
  }

  boolean isKonect() {
    return !comments.isEmpty() && KONECT.matcher(comments.get(0)).lookingAt();
  }

  /** Returns the layout that {@code columns} or else the header states, or null if neither does. */
  @Nullable List<NetworkField> statedLayout(@Nullable ConfigEntry columns) {
    if (columns != null) {
      return given(columns);
    }
    if (isKonect() && comments.get(0).contains("bip")) {
      throw text.error(
          "is a bipartite KONECT network, in which one number names two different nodes; give the"
              + " two sides different ids, and name the layout with columns");
    }
    if (namesColumns(header)) {
      if (width() > header.size()) {
        throw layoutError("has more cells than the header has names", named(header));
      }
      return named(header);
    }
    for (String comment : comments) {
      String words = comment.replaceFirst("^[#%/]+\\s*(\\w+:)?", "");
      List<String> names = NetworkCells.suiting(List.of(words)).split(words);
      if (names.size() == width() && namesColumns(names)) {
        return named(names);
      }
    }
    return null;
  }

  /** Streams the lines of data, and puts the file and line in front of any refusal. */
  void forEachRow(List<NetworkField> layout, Consumer<NetworkRow> action) {
    int widest = Math.max(Math.max(width(), header.size()), layout.size());
    text.forEachLine(
        (number, line) -> {
          List<String> split =
              number >= firstLine() && isData(line) ? cells.split(line) : List.of();
          // Files that were joined repeat their header.
          if (split.isEmpty() || split.equals(header)) {
            return;
          }
          try {
            action.accept(new NetworkRow(split, layout, widest, cells));
          } catch (BadInputException e) {
            throw text.error(number, String.valueOf(e.getMessage()));
          }
        });
  }

  /** Refuses the file at its first line of data, and suggests a value for {@code columns}. */
  BadInputException layoutError(String problem, List<NetworkField> example) {
    String line = Text.quote(String.join(" ", sample.get(0).cells()));
    return text.error(firstLine(), line + " " + problem + "; " + NetworkRow.remedy(example));
  }

  private long firstLine() {
    return sample.get(0).number();
  }

  private List<NetworkField> given(ConfigEntry columns) {
    List<String> words = fields.stream().map(NetworkField::word).toList();
    List<NetworkField> layout = new ArrayList<>();
    for (ConfigEntry column : columns.list()) {
      NetworkField field = fields.get(words.indexOf(column.choice(words)));
      if (field != NetworkField.SKIP && layout.contains(field)) {
        throw column.error(field.word() + " is named twice; call a column that is not used skip");
      }
      layout.add(field);
    }
    if (!layout.containsAll(fields.subList(0, 2))) {
      throw columns.error("must name the columns " + words.get(0) + " and " + words.get(1));
    }
    return layout;
  }

  private List<NetworkField> named(List<String> names) {
    List<NetworkField> layout = new ArrayList<>();
    for (String name : names) {
      layout.add(
          fields.stream()
              .filter(field -> !layout.contains(field) && field.isCalled(name))
              .findFirst()
              .orElse(NetworkField.SKIP));
    }
    return layout;
  }

  private boolean namesColumns(List<String> names) {
    return names.stream().noneMatch(NetworkCells::isNumber)
        && named(names).containsAll(fields.subList(0, 2));
  }

  /**
   * Counts the lines above the data: down to a header whose names are known, or else the lines of
   * mere words above lines that all hold a number. Words that come back below are ids, not names.
   */
  private int headingLines(List<Line> lines) {
    int most = Math.min(MOST_HEADING_LINES, lines.size());
    for (int count = 1; count <= most; count++) {
      if (namesColumns(lines.get(count - 1).cells()) && standApart(lines, count)) {
        return count;
      }
    }
    int count = 0;
    while (count < most && !holdsNumber(lines.get(count))) {
      count++;
    }
    List<Line> below = lines.subList(count, lines.size());
    boolean numeric = !below.isEmpty() && below.stream().allMatch(NetworkFile::holdsNumber);
    return count > 0 && numeric && standApart(lines, count) ? count : 0;
  }

  private static boolean standApart(List<Line> lines, int count) {
    Set<String> words = new HashSet<>();
    lines.subList(0, count).forEach(line -> words.addAll(line.cells()));
    words.removeIf(word -> word.isEmpty() || NetworkCells.isNumber(word));
    List<String> last = lines.get(count - 1).cells();
    return lines.subList(0, count).stream()
            .noneMatch(line -> NetworkCells.isNumber(line.cells().get(0)))
        && lines.subList(count, lines.size()).stream()
            .allMatch(
                line -> line.cells().equals(last) || Collections.disjoint(words, line.cells()));
  }

  private static boolean holdsNumber(Line line) {
    return line.cells().size() > 1 && line.cells().stream().anyMatch(NetworkCells::isNumberOrDate);
  }

  private static int linesAboveData(TextFile text) {
    for (int count = SAMPLE_LINES; ; count *= 4) {
      List<String> head = text.head(count);
      int top = (int) head.stream().takeWhile(line -> !isData(line)).count();
      if (top < count) {
        return top;
      }
    }
  }

  private static boolean isData(String line) {
    String content = line.strip();
    return !content.isEmpty()
        && (!content.startsWith("#") || NetworkCells.startsWithSpreadsheetError(content))
        && !content.startsWith("%")
        && !content.startsWith("//")
        && !(content.contains("sep=") && SEPARATOR_HINT.matcher(content).matches());
  }
}
