package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;

/**
 * Reads NetworkX's adjacency lists. The plain one has a line for each node, with its neighbors
 * after it. The multiline one has a line with each node and its number of neighbors, and then a
 * line with a dict for each neighbor.
 */
final class AdjacencyListReader {
  private final GraphFile file;
  private final LinkList links;
  private int node;
  private long awaited;

  private AdjacencyListReader(GraphFile file, LinkList links) {
    this.file = file;
    this.links = links;
  }

  /**
   * The plain list looks like an edge list, but for the time of writing that NetworkX puts on top.
   */
  static boolean recognizes(GraphFile file) {
    NetworkLines lines = file.records().lines();
    List<Line> sample = lines.sample();
    return !file.block().has("columns")
        && (isMultiline(lines)
            || (lines.hasNetworkxStamp()
                && sample.stream().noneMatch(line -> hasDict(line, lines))
                && sample.stream().map(line -> line.cell(0)).distinct().count() == sample.size()));
  }

  static void read(GraphFile file, LinkList links) {
    NetworkLines lines = file.records().lines();
    AdjacencyListReader reader = new AdjacencyListReader(file, links);
    Records.Skipped skipped =
        lines.forEach(isMultiline(lines) ? reader::takeMultiline : reader::takePlain);
    if (reader.awaited > 0) {
      throw file.text().error("ends before the last node's neighbors do; is it cut short?");
    }
    file.note("read as an adjacency list", skipped);
  }

  private static boolean isMultiline(NetworkLines lines) {
    long awaited = 0;
    boolean anyDict = false;
    for (Line line : lines.sample()) {
      boolean dict = hasDict(line, lines);
      if (awaited > 0 ? !dict || !isNeighbor(line, lines) : dict || !isNode(line)) {
        return false;
      }
      awaited = dict ? awaited - 1 : Long.parseLong(line.cell(1));
      anyDict |= dict;
    }
    return anyDict;
  }

  private static boolean isNode(Line line) {
    return line.cells().size() == 2 && line.cell(1).matches("[0-9]{1,9}");
  }

  private static boolean isNeighbor(Line line, NetworkLines lines) {
    return line.cells().size() == (syntax(line, lines).weight() == null ? 1 : 2);
  }

  private static boolean hasDict(Line line, NetworkLines lines) {
    return syntax(line, lines).delimiter() != null;
  }

  private static NetworkxSyntax syntax(Line line, NetworkLines lines) {
    return NetworkxSyntax.of(lines.head().get((int) line.number() - 1));
  }

  private void takePlain(Line line) {
    links.declare(line.cell(0));
    line.cells().stream()
        .skip(1)
        .filter(id -> !id.isEmpty())
        .forEach(id -> links.add(links.node(line.cell(0)), links.node(id)));
  }

  private void takeMultiline(Line line) {
    if (awaited == 0 ? !isNode(line) : line.cells().size() > 2) {
      throw file.text()
          .error(
              line.number(),
              awaited == 0
                  ? "expected a node and its number of neighbors"
                  : "expected one neighbor");
    }
    if (awaited == 0) {
      links.declare(line.cell(0));
      node = links.node(line.cell(0));
      awaited = Long.parseLong(line.cell(1));
      return;
    }
    awaited--;
    links.add(node, links.node(line.cell(0)));
    if (line.cells().size() == 2) {
      links.offerWeight(
          links.size() - 1, line.cell(1), Numerals.either(line.cell(1)), line.number());
    }
  }
}
