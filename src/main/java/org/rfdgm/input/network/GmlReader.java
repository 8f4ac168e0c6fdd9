package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * Reads GML: nested lists of keys and values, of which only a node's {@code id} and an edge's
 * {@code source}, {@code target} and {@code weight} matter here. JGraphT's importer is not used,
 * since it refuses numbers with an exponent and silently drops an edge that it cannot read.
 */
final class GmlReader {
  private static final Pattern OPENING = Pattern.compile("(?im)(^|\"\\s)\\s*+graph\\s*+\\[");
  private static final Pattern TOKEN =
      Pattern.compile("#.*|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++");
  private static final List<String> NODE = List.of("graph", "node");
  private static final List<String> EDGE = List.of("graph", "edge");

  private final TextFile file;
  private final LinkList links = new LinkList();
  private final Set<String> declared = new HashSet<>();

  /** For each id that an edge named before any node had it, the line of that edge. */
  private final Map<String, Long> awaited = new LinkedHashMap<>();

  private final List<String> openLists = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();
  private @Nullable String key;
  private boolean inString;
  private int graphs;
  private long line;

  private GmlReader(TextFile file) {
    this.file = file;
  }

  static boolean recognizes(List<String> head) {
    return OPENING
        .matcher(head.stream().filter(line -> !line.isBlank()).collect(Collectors.joining("\n")))
        .find();
  }

  static LinkList read(TextFile file) {
    Limits.requireHeap("reading " + file.name(), 3.0 * (double) file.characters());
    GmlReader reader = new GmlReader(file);
    file.forEachLine(reader::accept);
    return reader.finish();
  }

  private void accept(long number, String text) {
    line = number;
    int start = inString ? text.indexOf('"') + 1 : 0;
    if (inString && start == 0) {
      return;
    }
    inString = false;
    Matcher tokens = TOKEN.matcher(text).region(start, text.length());
    while (tokens.find()) {
      String token = tokens.group();
      if (token.startsWith("\"")) {
        inString = token.length() == 1 || !token.endsWith("\"");
        value(token.substring(1, token.length() - (inString ? 0 : 1)));
      } else if (token.equals("[")) {
        open();
      } else if (token.equals("]")) {
        close();
      } else if (!token.startsWith("#")) {
        word(token);
      }
    }
  }

  private void word(String token) {
    if (key == null && (Character.isLetter(token.charAt(0)) || token.startsWith("_"))) {
      key = token.toLowerCase(Locale.ROOT);
    } else {
      value(token);
    }
  }

  private void value(String value) {
    String name = takeKey(value);
    if (openLists.size() == 2) {
      values.put(name, value);
    }
  }

  private void open() {
    openLists.add(takeKey("["));
    if (openLists.size() > Limits.NESTING) {
      throw file.error(line, "brackets nest past the limit of " + Limits.NESTING);
    }
    if (openLists.equals(List.of("graph")) && ++graphs > 1) {
      throw file.error(line, "a second graph starts here; keep one graph to a file");
    }
    if (openLists.size() == 2) {
      values.clear();
    }
  }

  private void close() {
    if (key != null) {
      throw file.error(line, "the key " + Text.quote(key) + " has no value");
    }
    if (openLists.isEmpty()) {
      throw file.error(line, "this ] closes nothing");
    }
    if (openLists.equals(NODE)) {
      addNode(required("id"));
    } else if (openLists.equals(EDGE)) {
      addEdge();
    }
    openLists.remove(openLists.size() - 1);
  }

  private void addNode(String id) {
    if (!declared.add(id)) {
      throw file.error(line, "two nodes have the id " + Text.quote(id));
    }
    links.declare(id);
    awaited.remove(id);
  }

  private void addEdge() {
    links.add(end("source"), end("target"));
    String weight = values.get("weight");
    if (weight != null) {
      links.offerWeight(weight, NetworkCells.number(weight));
    }
  }

  private int end(String name) {
    String id = required(name);
    if (!declared.contains(id)) {
      awaited.putIfAbsent(id, line);
    }
    return links.node(id);
  }

  private String required(String name) {
    String value = values.get(name);
    if (value == null) {
      throw file.error(line, "the " + openLists.get(1) + " that ends here has no " + name);
    }
    return value;
  }

  private String takeKey(String value) {
    String name = key;
    if (name == null) {
      throw file.error(line, "expected a key before " + Text.quote(value));
    }
    key = null;
    return name;
  }

  private LinkList finish() {
    if (inString || !openLists.isEmpty()) {
      throw file.error(
          line, "the file ends inside a " + (inString ? "string" : "list") + "; is it cut short?");
    }
    if (!awaited.isEmpty()) {
      Map.Entry<String, Long> first = awaited.entrySet().iterator().next();
      throw file.error(
          first.getValue(),
          "an edge ends at " + Text.quote(first.getKey()) + ", but no node has that id");
    }
    return links;
  }
}
