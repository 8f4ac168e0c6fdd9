package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Reads GML: nested lists of keys and values, of which only the nodes and the edges matter here.
 * JGraphT's importer is not used, since it refuses numbers with an exponent and silently drops an
 * edge that it cannot read.
 */
final class GmlReader {
  private static final Pattern OPENING = Pattern.compile("(?im)(^|\"\\s)\\s*+graph\\s*+\\[");
  private static final Pattern TOKEN =
      Pattern.compile("#.*|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++");

  private static final List<String> NODE = List.of("graph", "node");
  private static final List<String> EDGE = List.of("graph", "edge");

  private final TextFile file;
  private final AttributedGraph graph;
  private final List<String> openLists = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();
  private final Map<String, String> graphValues = new HashMap<>();
  private final boolean former;
  private @Nullable String key;
  private boolean inString;

  private int graphs;
  private long line;

  private GmlReader(GraphFile source, LinkList links) {
    file = source.text();
    former = source.block().readsAsFormerly();
    graph = new AttributedGraph(source, links);
  }

  static boolean recognizes(GraphFile file) {
    return OPENING
        .matcher(
            file.head().stream().filter(line -> !line.isBlank()).collect(Collectors.joining("\n")))
        .find();
  }

  static void read(GraphFile source, LinkList links) {
    TextFile file = source.text();
    Limits.requireHeap("reading " + file.name(), 6.0 * (double) file.characters());
    GmlReader reader = new GmlReader(source, links);
    file.forEachLine(reader::accept);
    if (reader.inString || !reader.openLists.isEmpty()) {
      throw file.error(
          reader.line,
          "the file ends inside a " + (reader.inString ? "string" : "list") + "; is it cut short?");
    }
    links.stateDirectionOfAll(!reader.graphValues.getOrDefault("directed", "0").equals("0"));
    reader.graph.finish();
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
      key = token;
    } else {
      value(token);
    }
  }

  private void value(String value) {
    String written = takeKey(value);
    String name = written.toLowerCase(Locale.ROOT);
    if (openLists.size() == 2) {
      graph.put(
          values,
          written,
          NodeNames.ATTRIBUTES.contains(name) ? HtmlEntities.replace(value, former) : value);
    } else if (openLists.size() == 1) {
      graph.put(graphValues, written, value);
    }
  }

  private void open() {
    openLists.add(takeKey("[").toLowerCase(Locale.ROOT));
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
      graph.addNode(required("id"), values, "1".equals(values.get("isgroup")), line);
    } else if (openLists.equals(EDGE)) {
      graph.addEdge(required("source"), required("target"), values, line);
    }
    openLists.remove(openLists.size() - 1);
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
}
