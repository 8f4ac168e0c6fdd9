package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.MatpowerCase;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Graph;

/** Reads a graph from a file, whose content tells the format. */
final class GraphFile {
  private GraphFile() {}

  static Graph read(Section graph, NetworkContext context) {
    TextFile file = TextFile.open(graph.allow("file", "columns").get("file").path());
    List<String> notes = context.notes();
    notes.addAll(file.notes());
    List<String> head = file.head(200);
    LinkList links;
    if (GraphMlReader.recognizes(head)) {
      links = GraphMlReader.read(file);
    } else if (GmlReader.recognizes(head)) {
      links = GmlReader.read(file);
    } else if (MatpowerCase.recognizes(head)) {
      links = new LinkList();
      MatpowerCase grid = MatpowerCase.read(file);
      grid.buses().stream().filter(MatpowerCase.Bus::inService).forEach(b -> links.declare(b.id()));
      grid.branches().stream()
          .filter(MatpowerCase.Branch::inService)
          .forEach(b -> links.add(links.node(b.from()), links.node(b.to())));
    } else {
      links = EdgeListReader.read(file, graph.find("columns"), notes);
    }
    links.directed(context.directed());
    links.report(file.name(), "link", notes);
    int[] index = context.nodes().select(links, "add links between them to " + file.name());
    return new Graph(context.nodes().ids().size(), links.edges(index));
  }
}
