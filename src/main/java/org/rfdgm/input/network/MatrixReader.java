package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.text.SummaryLabels;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/**
 * Reads an adjacency matrix, whose entry in row a and column b is the weight of the link from a to
 * b. It may have ids above its columns, and before its rows too.
 */
final class MatrixReader {
  /**
   * Where the entries are.
   *
   * @param rows the first of the rows
   * @param names the header's cells above the entries, or none
   * @param labeled whether each row starts with a label
   */
  private record Shape(List<Line> rows, int size, List<String> names, boolean labeled) {
    String entry(Line row, int column) {
      return row.cell(labeled ? column + 1 : column);
    }

    double value(int row, int column) {
      return roughValue(entry(rows.get(row), column));
    }

    /** Says whether the rows' labels are the header's names, which only a matrix has. */
    boolean repeatsNames() {
      return labeled
          && size > 1
          && new HashSet<>(names).containsAll(rows.stream().map(row -> row.cell(0)).toList());
    }
  }

  /** Up to this size, a square of numbers is more often an edge list. */
  private static final int SMALL = 3;

  private static final int MOST_TITLE_LINES = 5;

  private MatrixReader() {}

  static boolean recognizes(GraphFile file) {
    NetworkFile records = file.records();
    if (file.block().has("columns") || !records.lines().konectWords().isEmpty()) {
      return false;
    }
    Shape shape = shape(records.lines());
    if (shape == null) {
      return false;
    }
    // pandas numbers both the rows and the columns of a short edge list too.
    boolean numbered = shape.size() <= SMALL && RowLabels.countFrom(0, shape.rows());
    return (shape.repeatsNames() && !numbered)
        || (records.statedLayout(null) == null && looksLikeMatrix(shape));
  }

  static void read(GraphFile file, LinkList links) {
    NetworkLines lines = file.records().lines();
    Shape shape = shape(lines);
    if (shape == null) {
      throw file.text().error("is not a matrix of numbers with as many rows as columns");
    }
    long first = shape.rows().get(0).number();
    List<String> labels = new ArrayList<>();
    long[] above = {0};
    Records.Skipped skipped =
        lines.forEach(
            line -> {
              if (line.number() < first) {
                above[0]++;
              } else {
                labels.add(line.cell(0));
              }
            });
    if (labels.size() != shape.size()) {
      throw file.text()
          .error(
              "is a matrix of "
                  + Text.count(shape.size(), "column")
                  + " but "
                  + Text.count(labels.size(), "row"));
    }
    boolean byName = shape.labeled() && new HashSet<>(shape.names()).equals(new HashSet<>(labels));
    List<String> ids = byName ? shape.names() : ids(file, shape, labels);
    int nodes = hasMargins(shape, ids, labels) ? shape.size() - 1 : shape.size();
    if (nodes < shape.size()) {
      file.note(
          "skipped the row and the column " + Text.quote(ids.get(nodes)) + ", which hold sums");
    }
    for (String id : ids.subList(0, nodes)) {
      if (id.isEmpty() || !links.declare(id)) {
        throw file.text().error("the id " + Text.quote(id) + " is empty or names two columns");
      }
    }
    addEntries(file, shape, (byName ? labels : ids).subList(0, nodes), links);
    file.note(
        "read as an adjacency matrix (else set format = edge-list)",
        skipped.plus(above[0] - (shape.names().isEmpty() ? 0 : 1), 0));
  }

  /** Tells the sums that pandas' crosstab and R's addmargins put in a last row and column. */
  private static boolean hasMargins(Shape shape, List<String> ids, List<String> labels) {
    int last = shape.size() - 1;
    return last > 1
        && SummaryLabels.isAny(ids.get(last))
        && ids.get(last).equals(labels.get(last))
        && IntStream.range(0, shape.rows().size())
            .allMatch(
                row ->
                    Double.isFinite(shape.value(row, last))
                        && SummaryLabels.isRounded(
                            shape.value(row, last),
                            Sums.of(
                                IntStream.range(0, last)
                                    .mapToDouble(column -> shape.value(row, column)))));
  }

  private static void addEntries(GraphFile file, Shape shape, List<String> rowIds, LinkList links) {
    NetworkLines lines = file.records().lines();
    long first = shape.rows().get(0).number();
    Consumer<Consumer<Line>> rows =
        action ->
            lines.forEach(
                line -> {
                  if (line.number() >= first) {
                    action.accept(line);
                  }
                });
    ColumnNumbers numbers =
        new ColumnNumbers(
            lines,
            CellKeys.read(file.block()).mark(),
            rows,
            column -> column > 0 || !shape.labeled());
    int[] next = {0};
    rows.accept(
        row -> {
          if (!fits(row, shape.size(), shape.labeled())) {
            throw file.text()
                .error(row.number(), "expected a row of " + Text.count(shape.size(), "number"));
          }
          if (next[0] == rowIds.size()) {
            return;
          }
          int from = links.node(rowIds.get(next[0]++));
          for (int to = 0; to < rowIds.size(); to++) {
            String cell = shape.entry(row, to);
            double weight = isBlank(cell) || to == from ? 0 : numbers.value(cell, row.number());
            if (Double.isNaN(weight)) {
              throw file.text()
                  .error(
                      row.number(),
                      Text.quote(cell) + " is not a number; write 0 where there is no link");
            }
            if (weight != 0) {
              links.add(from, to);
              links.offerWeight(links.size() - 1, cell, weight, row.number());
            }
          }
        });
    numbers.remarks().forEach(file::note);
    if (!links.isSymmetric()) {
      links.stateDirectionOfAll(true);
    }
  }

  /** Takes the names that a person gave, and without any the problem's. */
  private static List<String> ids(GraphFile file, Shape shape, List<String> labels) {
    Set<String> problem = file.context().nodes().problemIds();
    boolean named =
        !shape.names().isEmpty()
            && (!NetworkClues.areMadeUp(shape.names())
                || shape.names().stream().anyMatch(problem::contains));
    boolean labeled =
        shape.labeled()
            && !RowLabels.countFrom(0, shape.rows())
            && !RowLabels.countFrom(1, shape.rows());
    if (named && labeled && !areMangled(shape.names(), labels)) {
      throw file.text()
          .error("the rows of this matrix have other ids than its columns; give both the same");
    }
    if (labeled || (named && shape.labeled() && areMangled(shape.names(), labels))) {
      return labels;
    }
    if (named) {
      return shape.names();
    }
    NetworkLines lines = file.records().lines();
    // NumPy writes the header as a comment.
    for (String comment : lines.openingComments()) {
      for (String header : List.of(comment, comment.substring(1).strip())) {
        List<String> names = lines.cellsOfLoneLine(header);
        if (names.size() == shape.size() && !problem.isEmpty() && names.containsAll(problem)) {
          return names;
        }
      }
    }
    List<String> fromOne =
        IntStream.rangeClosed(1, shape.size()).mapToObj(Integer::toString).toList();
    List<String> fromZero = IntStream.range(0, shape.size()).mapToObj(Integer::toString).toList();
    List<String> ids =
        new HashSet<>(fromOne).containsAll(problem)
            ? fromOne
            : new HashSet<>(fromZero).containsAll(problem) || problem.size() != shape.size()
                ? fromZero
                : List.copyOf(problem);
    file.note(
        "the matrix names no nodes, so its rows are taken as "
            + Text.quote(ids.get(0))
            + " to "
            + Text.quote(ids.get(ids.size() - 1))
            + ", in order");
    return ids;
  }

  /** R makes names of columns from ids by putting X before digits and points for other signs. */
  private static boolean areMangled(List<String> names, List<String> labels) {
    return IntStream.range(0, names.size())
        .allMatch(
            k ->
                names
                    .get(k)
                    .replaceFirst("^X", "")
                    .equals(labels.get(k).replaceFirst("^X", "").replaceAll("[^\\p{L}0-9_]", ".")));
  }

  /** Returns the first way to see the file as a square below a few lines of titles, or null. */
  private static @Nullable Shape shape(NetworkLines lines) {
    List<Line> sample = lines.sample();
    boolean whole = lines.head().size() == lines.text().lines();
    for (int top = 0; top < Math.min(MOST_TITLE_LINES, sample.size() - 1); top++) {
      List<String> cells = sample.get(top).cells();
      List<Line> below = sample.subList(top + 1, sample.size());
      int size = cells.size();
      List<Shape> shapes =
          List.of(
              new Shape(below, size - 1, cells.subList(1, size), true),
              new Shape(sample.subList(top, sample.size()), size, List.of(), false),
              new Shape(below, size, cells, false),
              new Shape(below, size, cells, true));
      for (Shape shape : shapes) {
        boolean square =
            whole ? shape.rows().size() == shape.size() : shape.rows().size() <= shape.size();
        boolean corner =
            !shape.labeled() || shape.names().size() == size || !Numerals.isValue(cells.get(0));
        if (square
            && corner
            && isNumbers(shape)
            && (whole || !shape.names().isEmpty() || isBare(shape, lines))) {
          return shape;
        }
      }
      if (size > 1 && sample.get(top).cells().stream().filter(Numerals::isNumber).count() > 1) {
        return null;
      }
    }
    return null;
  }

  /** Of a long file, only the count of its rows tells a first row from a header of numbers. */
  private static boolean isBare(Shape shape, NetworkLines lines) {
    long[] rows = {0};
    lines.forEach(line -> rows[0] += line.number() >= shape.rows().get(0).number() ? 1 : 0);
    return rows[0] == shape.size();
  }

  private static boolean isNumbers(Shape shape) {
    boolean named = shape.repeatsNames();
    return shape.rows().stream().allMatch(row -> fits(row, shape.size(), shape.labeled()))
        && (!shape.labeled()
            || named
            || shape.rows().stream().anyMatch(row -> row.cells().size() > shape.size()))
        && IntStream.range(0, shape.rows().size())
            .allMatch(
                k ->
                    (named && shape.size() > SMALL)
                        || IntStream.range(0, shape.rows().size())
                            .allMatch(j -> j == k || !Double.isNaN(shape.value(k, j))));
  }

  /** Beside labels, a row may leave out the empty cells at its end. */
  private static boolean fits(Line row, int size, boolean labeled) {
    return labeled ? row.cells().size() <= size + 1 : row.cells().size() == size;
  }

  private static boolean looksLikeMatrix(Shape shape) {
    boolean zeroDiagonal = true;
    boolean symmetric = true;
    boolean binary = true;
    boolean fractions = false;
    for (int a = 0; a < shape.rows().size(); a++) {
      zeroDiagonal &= shape.value(a, a) == 0;
      fractions |= shape.value(a, 0) % 1 != 0;
      for (int b = 0; b < shape.rows().size(); b++) {
        symmetric &= shape.value(a, b) == shape.value(b, a);
        binary &= shape.value(a, b) == 0 || shape.value(a, b) == 1;
      }
    }
    return shape.size() > 2
        && (zeroDiagonal || binary || (symmetric && (fractions || shape.size() > SMALL)));
  }

  private static double roughValue(String cell) {
    if (Numerals.isTruth(cell)) {
      return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("yes") ? 1 : 0;
    }
    return isBlank(cell) ? 0 : Numerals.either(cell);
  }

  /** R writes NA where pandas leaves a cell empty. */
  private static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("NA") || cell.equalsIgnoreCase("NaN");
  }
}
