package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.SKIP;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Heading;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.SummaryLabels;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** A network's file with one record to a line: its heading, its columns and its rows. */
final class NetworkFile {
  /** The keys that every such file takes. */
  static final List<String> KEYS =
      List.of("file", "sheet", "columns", "header", "delimiter", "decimal", "hash-ids");

  private static final int BYTES_PER_LINE = 120;
  private static final List<String> DIRECTIONS = List.of("directed", "undirected");

  private final TextFile text;
  private final Fields fields;
  private final CellKeys keys;
  private final NetworkLines lines;
  private final Heading heading;

  /** The number of records down to the header. */
  private final int headerRecords;

  /** The number of columns on the left that hold row labels or nothing. */
  private final int labelColumns;

  private final List<Line> sample;

  /** The column in which Gephi says of each link whether it is directed, or -1. */
  private final int typeColumn;

  private Records.Skipped skipped = Records.Skipped.NONE;
  private long summaries;
  private List<NetworkField> lastLayout = List.of();
  private @Nullable ColumnNumbers numbers;

  NetworkFile(TextFile text, Section block, Fields fields, NetworkContext context) {
    Limits.requireHeap("reading " + text.name(), (double) BYTES_PER_LINE * (double) text.lines());
    this.text = text;
    this.fields = fields;
    keys = CellKeys.read(block);
    NetworkLines plain = new NetworkLines(text, keys.delimiter(), fields.leastCells());
    lines = HashIds.settle(plain, block.get("hash-ids"), fields::areNamedBy, context);
    List<Line> top = lines.sample();
    NetworkClues clues = new NetworkClues(lines, top, fields);
    heading = Heading.find(top, keys.header(), clues);
    headerRecords =
        (int) top.stream().filter(line -> line.number() <= heading.headerLine()).count();
    labelColumns = clues.labels(heading);
    sample = top.stream().filter(heading::isRow).toList();
    if (sample.isEmpty()) {
      throw text.error("holds no data");
    }
    int type = names().stream().map(Cells::folded).toList().indexOf("type");
    boolean directions =
        type >= 0
            && sample.stream().anyMatch(row -> DIRECTIONS.contains(Cells.folded(row.cell(type))));
    typeColumn = directions && !block.readsAsFormerly() ? type : -1;
  }

  String name() {
    return text.name();
  }

  NetworkLines lines() {
    return lines;
  }

  /** Returns the header's name for each column, or none. */
  List<String> names() {
    return heading.names();
  }

  /** Returns the first rows of data; there is at least one. */
  List<Line> sample() {
    return sample;
  }

  /** Returns the most usual number of cells in a line, and the larger of two that tie. */
  int width() {
    return Delimiter.usualWidth(sample);
  }

  /** Says whether the first column counts the rows, as row labels do. */
  boolean countsRows() {
    return sample.size() > 1 && (RowLabels.countFrom(0, sample) || RowLabels.countFrom(1, sample));
  }

  /** Returns the number of columns of row labels, if {@code needed} columns remain beside them. */
  int labels(int needed) {
    return width() - labelColumns >= needed ? labelColumns : 0;
  }

  /** Returns a layout of the columns that follow some columns of row labels. */
  List<NetworkField> after(int labels, List<NetworkField> layout) {
    List<NetworkField> whole = new ArrayList<>(Collections.nCopies(labels, SKIP));
    whole.addAll(layout);
    return whole;
  }

  /** Returns the layout that {@code columns} or else the header states, or null if neither does. */
  @Nullable List<NetworkField> statedLayout(@Nullable ConfigEntry columns) {
    if (columns != null) {
      return given(fields.listedIn(columns));
    }
    if (lines.konectWords().contains("bip")) {
      throw text.error(
          "is a bipartite KONECT network, in which one number names two different nodes; give the"
              + " two sides different ids, and name the layout with columns");
    }
    if (fields.areNamedBy(names())) {
      List<NetworkField> named = fields.named(names());
      if (width() > names().size()) {
        List<NetworkField> weighted = new ArrayList<>(named);
        weighted.add(
            fields.all().contains(NetworkField.WEIGHT) && !named.contains(NetworkField.WEIGHT)
                ? NetworkField.WEIGHT
                : SKIP);
        throw firstLineError(
            "has more cells than the header has names; if the first is a row label, set columns = "
                + NetworkField.written(after(1, named))
                + ", and otherwise say what each holds, as in columns = "
                + NetworkField.written(weighted));
      }
      return named;
    }
    for (String comment : lines.openingComments()) {
      List<String> names = lines.cellsOfLoneLine(comment.replaceFirst("^[#%/]+\\s*(\\w+:)?", ""));
      if (names.size() == width() && fields.areNamedBy(names)) {
        return fields.named(names);
      }
    }
    return null;
  }

  /** Streams the rows of data. A reader may do so more than once. */
  void forEachRow(List<NetworkField> layout, Consumer<NetworkRow> action) {
    int widest = Math.max(Math.max(width(), names().size()), layout.size());
    if (numbers == null) {
      numbers =
          new ColumnNumbers(
              lines,
              keys.mark(),
              this::forEachLine,
              column -> column < layout.size() && layout.get(column).holdsNumbers());
    }
    ColumnNumbers shared = numbers;
    boolean numbered = hasNumberedNodes(layout);
    lastLayout = layout;
    summaries = 0;
    forEachLine(
        line -> {
          NetworkRow row = new NetworkRow(text, line, layout, widest, numbered, shared);
          if (isSummary(row)) {
            summaries++;
          } else {
            action.accept(row);
          }
        });
  }

  /** Passes on what a row says about the direction of its link, which is added next. */
  void stateDirection(NetworkRow row, LinkList links) {
    if (typeColumn >= 0) {
      String type = Cells.folded(row.line().cell(typeColumn));
      if (!DIRECTIONS.contains(type) && !type.isEmpty() && !type.equals("mutual")) {
        throw text.error(
            row.line().number(),
            "the type "
                + Text.quote(row.line().cell(typeColumn))
                + " is neither Directed nor Undirected");
      }
      links.stateDirection(type.isEmpty() || type.equals("directed"));
    }
  }

  /** Says how the file was understood, with every line that holds no data accounted for. */
  void report(List<String> notes) {
    List<String> parts = new ArrayList<>();
    if (headerRecords > 0) {
      parts.add(
          fields.areNamedBy(names()) && headerRecords == 1
              ? "a header"
              : Text.count(headerRecords, "line")
                  + " above line "
                  + firstLine()
                  + " taken for a heading (else set header = false)");
    }
    long labels =
        IntStream.range(0, labelColumns)
            .filter(k -> isUnused(k) && !sample.get(0).cell(k).isEmpty())
            .count();
    if (labels > 0) {
      parts.add(Text.count(labels, "unnamed column") + " left out as row labels");
    }
    if (numbers != null) {
      parts.addAll(numbers.remarks());
    }
    if (summaries > 0) {
      parts.add(Text.count(summaries, "line") + " of totals or averages skipped");
    }
    parts.addAll(skipped.remarks());
    List<String> unused =
        IntStream.range(0, names().size())
            .filter(this::isUnused)
            .mapToObj(names()::get)
            .filter(name -> !RowLabels.isUnnamed(name))
            .toList();
    if (!unused.isEmpty()) {
      parts.add("columns not used: " + Spelling.listed(unused));
    }
    if (!parts.isEmpty()) {
      notes.add(name() + ": " + String.join(", ", parts));
    }
  }

  /** Refuses the file at its first line of data, and suggests a value for {@code columns}. */
  BadInputException layoutError(String problem, List<NetworkField> example) {
    return firstLineError(
        problem + "; say what each column holds, as in columns = " + NetworkField.written(example));
  }

  BadInputException firstLineError(String problem) {
    return text.error(
        firstLine(), Text.quote(String.join(" ", sample.get(0).cells())) + " " + problem);
  }

  private boolean isUnused(int column) {
    return column != typeColumn && (column >= lastLayout.size() || lastLayout.get(column) == SKIP);
  }

  private void forEachLine(Consumer<Line> action) {
    long[] repeats = {0};
    Records.Skipped others =
        lines.forEach(
            line -> {
              if (heading.isRow(line)) {
                action.accept(line);
              } else {
                repeats[0]++;
              }
            });
    skipped = others.plus(repeats[0] - headerRecords, 0);
  }

  /** Among ids that are numbers, NA and NULL cannot be names. */
  private boolean hasNumberedNodes(List<NetworkField> layout) {
    return IntStream.range(0, layout.size())
        .filter(column -> layout.get(column).holdsIds())
        .allMatch(
            column ->
                sample.stream()
                    .map(line -> line.cell(column))
                    .allMatch(id -> Cells.isMissingNumber(id) || Numerals.isNumber(id)));
  }

  /** A node may be called Total, but then its row is complete. */
  private boolean isSummary(NetworkRow row) {
    String label =
        row.line().cell(labelColumns).isEmpty()
            ? row.line().cell(0)
            : row.line().cell(labelColumns);
    return !fields.suffices(row::has)
        && (SummaryLabels.isTotal(label) || SummaryLabels.isMean(label));
  }

  private long firstLine() {
    return sample.get(0).number();
  }

  /**
   * A user may or may not count a column of row labels. A list that starts with skip counts it, and
   * so does one that needs it, or that takes the labels for ids or times which they could be.
   */
  private List<NetworkField> given(List<NetworkField> layout) {
    int labels = labels(layout.size());
    if (labels == 0
        || layout.get(0) == SKIP
        || (layout.get(0) == NetworkField.ID && width() - labels > layout.size())) {
      return layout;
    }
    boolean leftOut = heading.header() != null && names().size() > heading.header().extent();
    if (leftOut || countsRows() || sample.get(0).cell(0).isEmpty()) {
      return after(labels, layout);
    }
    if (!sample.stream().allMatch(row -> row.cell(0).matches("[0-9]+"))) {
      return layout;
    }
    List<NetworkField> whole = new ArrayList<>(layout);
    whole.addAll(Collections.nCopies(width() - layout.size(), SKIP));
    throw firstLineError(
        "starts with a column that has no name; if it holds row labels, set columns = "
            + NetworkField.written(after(labels, layout))
            + ", and otherwise "
            + NetworkField.written(whole));
  }
}
