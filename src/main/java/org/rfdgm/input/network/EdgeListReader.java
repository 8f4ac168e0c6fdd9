package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.FROM;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.TO;
import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.TextFile;

/** Reads a graph with one edge to a line: two ids, and perhaps a weight. */
final class EdgeListReader {
  private static final List<NetworkField> USUAL = List.of(FROM, TO, WEIGHT);
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)\\*(vertices|network)\\b|(strict )?(di)?graph\\b.*\\{|[{\\[]|p (edge|sp) ");

  private EdgeListReader() {}

  static LinkList read(TextFile text, @Nullable ConfigEntry columns, List<String> notes) {
    NetworkFile file = new NetworkFile(text, List.of(FROM, TO, WEIGHT, SKIP), notes);
    List<NetworkField> stated = file.statedLayout(columns);
    boolean guessed = stated == null && !file.isKonect();
    if (guessed) {
      requireEdgeList(text, file);
    }
    LinkList links = new LinkList();
    ColumnOverlap overlap = new ColumnOverlap();
    boolean narrow = file.width() == 2;
    file.forEachRow(
        stated == null ? USUAL : stated,
        row -> {
          links.add(links.node(row.id(FROM)), links.node(row.id(TO)));
          // A third word among lines of two is half of an id, unless it is a weight.
          row.weigh(links, columns != null || narrow);
          if (guessed) {
            overlap.add(row.cells());
          }
        });
    if (overlap.suggestsEndsLast()) {
      throw file.layoutError(
          "and the lines after it seem to have their ids in the second and third columns",
          List.of(SKIP, FROM, TO));
    }
    return links;
  }

  private static void requireEdgeList(TextFile text, NetworkFile file) {
    if (text.head(1).stream().anyMatch(line -> OTHER_FORMAT.matcher(line.strip()).lookingAt())) {
      throw text.error("is not an edge list, GML or GraphML; export the graph as one of these");
    }
    if (file.width() > USUAL.size() || isAdjacencyMatrix(file.sample())) {
      throw file.layoutError(
          "is not \"from to\" or \"from to weight\" (adjacency matrices and lists are not read)",
          List.of(FROM, TO, SKIP, WEIGHT));
    }
  }

  private static boolean isAdjacencyMatrix(List<List<String>> rows) {
    return rows.size() > 1
        && IntStream.range(0, rows.size())
            .allMatch(
                k ->
                    rows.get(k).size() == rows.size()
                        && NetworkCells.number(rows.get(k).get(k)) == 0);
  }
}
