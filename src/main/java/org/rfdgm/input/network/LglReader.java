package org.rfdgm.input.network;

import java.util.HashSet;
import java.util.Set;
import org.rfdgm.input.text.Numerals;

/**
 * Reads igraph's LGL files: a line "# id" for a node, and below it a line for each neighbor,
 * perhaps with a weight.
 */
final class LglReader {
  private LglReader() {}

  /**
   * An edge list with comments differs in that they are not its ids, or repeat in the lines below.
   */
  static boolean recognizes(GraphFile file) {
    Set<String> nodes = new HashSet<>();
    Set<String> neighbors = new HashSet<>();
    String node = null;
    for (String line : file.head()) {
      String[] words = words(line);
      if (startsNode(words)) {
        node = words[1];
        nodes.add(node);
      } else if (!line.isBlank()) {
        if (node == null
            || words.length > 2
            || words[0].equals(node)
            || (words.length == 2 && (words[1].equals(node) || !Numerals.isNumber(words[1])))) {
          return false;
        }
        neighbors.add(words[0]);
      }
    }
    return !file.block().has("columns")
        && nodes.size() > 1
        && 2 * nodes.stream().filter(neighbors::contains).count() >= nodes.size();
  }

  static void read(GraphFile file, LinkList links) {
    int[] node = {-1};
    file.text()
        .forEachLine(
            (number, line) -> {
              String[] words = words(line);
              if (startsNode(words)) {
                links.declare(words[1]);
                node[0] = links.node(words[1]);
              } else if (!line.isBlank()) {
                if (node[0] < 0 || words.length > 2) {
                  throw file.text()
                      .error(number, "expected \"# id\", or below it a neighbor and its weight");
                }
                links.add(node[0], links.node(words[0]));
                if (words.length == 2) {
                  links.offerWeight(links.size() - 1, words[1], Numerals.either(words[1]), number);
                }
              }
            });
    links.stateDirectionOfAll(false);
    file.note("read as an LGL file (else set format = edge-list)");
  }

  private static String[] words(String line) {
    return line.strip().split("\\s+", -1);
  }

  private static boolean startsNode(String[] words) {
    return words.length == 2 && words[0].equals("#");
  }
}
