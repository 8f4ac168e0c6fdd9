package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.matpower.MatpowerCase;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Graph;
import org.rfdgm.util.Notes;

/** A file that holds a graph. Its content tells the format, whatever it is called. */
final class GraphFile {
  private interface Reader {
    void read(GraphFile file, LinkList links);
  }

  private record Format(Predicate<GraphFile> recognizes, Reader reader) {}

  /** The first format that recognizes a file reads it. */
  private static final Map<String, Format> FORMATS = new LinkedHashMap<>();

  static {
    FORMATS.put("graphml", new Format(GraphMlReader::recognizes, GraphMlReader::read));
    FORMATS.put("gml", new Format(GmlReader::recognizes, GmlReader::read));
    FORMATS.put(
        "matpower", new Format(file -> MatpowerCase.recognizes(file.head), GridReader::read));
    FORMATS.put("lgl", new Format(LglReader::recognizes, LglReader::read));
    FORMATS.put(
        "adjacency-list", new Format(AdjacencyListReader::recognizes, AdjacencyListReader::read));
    FORMATS.put("matrix", new Format(MatrixReader::recognizes, MatrixReader::read));
    FORMATS.put("edge-list", new Format(file -> true, EdgeListReader::read));
  }

  private static final int LINES_THAT_TELL_THE_FORMAT = 200;

  private final Section block;
  private final NetworkContext context;
  private final TextFile text;
  private final List<String> head;
  private @Nullable NetworkFile records;
  private String remedy;

  private GraphFile(Section block, NetworkContext context) {
    this.block = block;
    this.context = context;
    text = CellKeys.open(block);
    head = text.head(LINES_THAT_TELL_THE_FORMAT);
    remedy = "add links between them to " + text.name();
  }

  static Graph read(Section graph, NetworkContext context) {
    GraphFile file = new GraphFile(graph.allow(NetworkFile.KEYS, "format", "names"), context);
    context.notes().addAll(file.text.notes());
    LinkList links = new LinkList(context.directed());
    file.format().reader().read(file, links);
    context.report(links, file.text, "link");
    int[] index = context.nodes().select(links, file.remedy);
    return new Graph(context.nodes().ids().size(), links.edges(index));
  }

  Section block() {
    return block;
  }

  NetworkContext context() {
    return context;
  }

  TextFile text() {
    return text;
  }

  /** Returns the first lines. */
  List<String> head() {
    return head;
  }

  /** Returns the file as records of cells, which the formats made of lines share. */
  NetworkFile records() {
    if (records == null) {
      records = new NetworkFile(text, block, EdgeListReader.FIELDS, context);
    }
    return records;
  }

  /** Adds a line about this file to the summary. */
  void note(String note) {
    context.notes().add(Notes.at(text.name(), note));
  }

  /** As {@link #note(String)}, with the lines that were skipped. */
  void note(String note, Records.Skipped skipped) {
    note(
        Stream.concat(Stream.of(note), skipped.remarks().stream())
            .collect(Collectors.joining(", ")));
  }

  /** Adds to what a user can do if the graph turns out not to be connected. */
  void suggest(String other) {
    remedy = other + ", or " + remedy;
  }

  /** Replaces that advice. */
  void setRemedy(String other) {
    remedy = other;
  }

  private Format format() {
    List<String> choices = new ArrayList<>(List.of("auto"));
    choices.addAll(FORMATS.keySet());
    ConfigEntry key = block.get("format");
    Format named = FORMATS.get(key.choice(choices));
    return named != null
        ? named
        : FORMATS.values().stream()
            .filter(format -> format.recognizes().test(this))
            .findFirst()
            .orElseThrow();
  }
}
