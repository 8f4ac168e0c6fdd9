package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.input.matpower.MatpowerCase;
import org.rfdgm.util.Text;

/** Reads a MATPOWER case as a graph: its buses and its lines, as far as they are in service. */
final class GridReader {
  private GridReader() {}

  static void read(GraphFile file, LinkList links) {
    MatpowerCase grid = MatpowerCase.read(file.text());
    links.stateDirection(false);
    List<MatpowerCase.Bus> buses =
        grid.buses().stream().filter(MatpowerCase.Bus::inService).toList();
    buses.forEach(bus -> links.declare(bus.id()));
    List<MatpowerCase.Branch> branches = grid.branches();
    branches.stream()
        .filter(MatpowerCase.Branch::inService)
        .forEach(branch -> links.add(links.node(branch.from()), links.node(branch.to())));
    if (buses.size() < grid.buses().size()) {
      file.note("left out " + Text.count(grid.buses().size() - buses.size(), "isolated node"));
    }
    if (links.size() < branches.size()) {
      file.note(
          "left out " + Text.count(branches.size() - links.size(), "line") + " out of service");
    }
    file.setRemedy(
        grid.directCurrentLines() > 0
            ? "the grid falls into islands, since its direct-current lines are not modeled; replace each with a load and a generator, and choose another graph"
            : "the grid falls into islands; put a line between them in service, or choose another graph");
    if (grid.directCurrentLines() > 0) {
      file.note("left out " + Text.count(grid.directCurrentLines(), "direct-current line"));
    }
  }
}
