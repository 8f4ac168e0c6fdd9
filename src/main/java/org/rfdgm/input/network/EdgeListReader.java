package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.FROM;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.STATE;
import static org.rfdgm.input.network.NetworkField.TIME;
import static org.rfdgm.input.network.NetworkField.TO;
import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Heading;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.SummaryLabels;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** Reads a graph with one edge to a line: two ids, and perhaps a weight. */
final class EdgeListReader {
  static final Fields FIELDS =
      new Fields(List.of(FROM, TO, WEIGHT, SKIP), List.of(List.of(FROM, TO)), 2);

  private static final List<NetworkField> USUAL = List.of(FROM, TO, WEIGHT);
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)\\*(vertices|network)\\b|(strict )?(di)?graph\\b.*\\{|[{\\[]|p (edge|sp) ");

  private EdgeListReader() {}

  static void read(GraphFile graph, LinkList links) {
    NetworkFile file = graph.records();
    ConfigEntry columns = graph.block().find("columns");
    List<NetworkField> stated = file.statedLayout(columns);
    List<String> konect = file.lines().konectWords();
    if (!konect.isEmpty()) {
      links.stateDirection(konect.contains("asym"));
    }
    if (konect.contains("dynamic") && columns == null) {
      readChanges(graph, links);
    } else if (stated == null && konect.isEmpty()) {
      readGuessed(graph, links);
    } else {
      file.forEachRow(
          stated == null ? USUAL : columns == null ? withValues(stated, file.names()) : stated,
          row -> add(file, row, links, columns != null));
    }
    file.report(graph.context().notes());
  }

  /** As in GML, a column called value stands in for the weight. */
  private static List<NetworkField> withValues(List<NetworkField> layout, List<String> names) {
    int value = names.stream().map(Cells::folded).toList().indexOf("value");
    List<NetworkField> weighted = new ArrayList<>(layout);
    if (value >= 0
        && value < layout.size()
        && layout.get(value) == SKIP
        && !layout.contains(WEIGHT)) {
      weighted.set(value, WEIGHT);
    }
    return weighted;
  }

  private static void add(NetworkFile file, NetworkRow row, LinkList links, boolean strictWeight) {
    file.stateDirection(row, links);
    links.add(links.node(row.id(FROM)), links.node(row.id(TO)));
    row.weigh(links, strictWeight);
  }

  private static void readGuessed(GraphFile graph, LinkList links) {
    NetworkFile file = graph.records();
    if (graph.head().stream()
        .limit(1)
        .anyMatch(line -> OTHER_FORMAT.matcher(line.strip()).lookingAt())) {
      throw graph
          .text()
          .error("is not an edge list, GML or GraphML; export the graph as one of these");
    }
    List<Line> sample = file.sample();
    if (sample.size() > 2
        && sample.stream().skip(1).anyMatch(line -> line.cells().size() == 1)
        && sample.stream().map(line -> line.cell(0)).distinct().count() == sample.size()
        && sample.stream().noneMatch(line -> SummaryLabels.isAny(line.cell(0)))) {
      Line lone =
          sample.stream()
              .skip(1)
              .filter(line -> line.cells().size() == 1)
              .findFirst()
              .orElseThrow();
      throw graph
          .text()
          .error(
              lone.number(),
              Text.quote(lone.cell(0))
                  + " has nothing in the column to; mend the line or, if each line holds a node and its neighbors, set format = adjacency-list");
    }
    int labels = file.labels(2);
    if (file.width() - labels > USUAL.size()) {
      throw file.layoutError(
          "is not \"from to\" or \"from to weight\"; for an adjacency matrix or list, set format ="
              + " matrix or format = adjacency-list",
          file.after(labels == 0 && file.countsRows() ? 1 : labels, List.of(FROM, TO, SKIP)));
    }
    ColumnOverlap overlap = new ColumnOverlap(labels);
    // A third word among lines of two is half of an id, unless it is a weight.
    boolean narrow =
        file.width() - labels == 2
            && file.sample().stream().noneMatch(row -> Numerals.isNumber(row.cell(labels + 2)));
    file.forEachRow(
        file.after(labels, USUAL),
        row -> {
          add(file, row, links, narrow);
          overlap.add(row.line());
        });
    boolean counts = labels == 0 && file.countsRows();
    boolean shortHeader = file.names().size() == 2 && file.width() == 3 && !overlap.hasFractions();
    boolean outer = overlap.suggestsEndsOutside();
    if (outer || overlap.suggestsEndsLast(counts) || (counts && shortHeader)) {
      throw file.firstLineError(
          "and the lines after it seem to have their ids in the "
              + (outer ? "first" : "second")
              + " and third columns; if so, set columns = "
              + NetworkField.written(
                  file.after(labels, outer ? List.of(FROM, SKIP, TO) : List.of(SKIP, FROM, TO)))
              + ", and otherwise "
              + NetworkField.written(file.after(labels, USUAL)));
    }
    if (file.names().isEmpty()
        && (mayNumberColumns(file) || FIELDS.areNamedBy(sample.get(0).cells()))) {
      graph.note(
          Notes.warning(
              "line "
                  + sample.get(0).number()
                  + " is read as a link; set header = true if it names the columns"));
    }
    if (file.names().isEmpty()
        && !sample.get(0).hasNumber()
        && NetworkClues.standApart(sample, 1)) {
      graph.suggest("set header = true if line " + sample.get(0).number() + " names the columns");
    }
  }

  /** pandas calls columns without names 0, 1, 2, which is also a link if there is a node 0. */
  private static boolean mayNumberColumns(NetworkFile file) {
    return file.lines().delimiter() != Delimiter.BLANKS
        && Heading.areNumbered(file.sample().get(0).cells(), "", 0)
        && file.sample().stream().skip(1).noneMatch(line -> line.cells().contains("0"));
  }

  /** In KONECT's dynamic files +1 starts a link and -1 removes it. The graph is what remains. */
  private static void readChanges(GraphFile graph, LinkList links) {
    NetworkFile file = graph.records();
    LinkEvents events = new LinkEvents(file.lines().konectWords().contains("asym"), false);
    file.forEachRow(
        List.of(FROM, TO, STATE, TIME),
        row -> {
          double time = row.has(TIME) ? row.number(TIME) : 0;
          events.add(
              links.node(row.id(FROM)), links.node(row.id(TO)), time, LinkEvents.isUp(row), 1);
        });
    int removed = events.addRemaining(links);
    graph.note("the graph after its last change, without " + Text.count(removed, "removed link"));
  }
}
