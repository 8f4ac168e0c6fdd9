package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.util.Text;

/**
 * The names of a GML or GraphML file's nodes. NetworkX, igraph and yEd number the nodes in their
 * ids, and keep what the user called them in an attribute.
 */
final class NodeNames {
  static final List<String> ATTRIBUTES = List.of("label", "name");

  /** For each attribute, its value by node id. */
  private final Map<String, Map<String, String>> values = new HashMap<>();

  void put(String attribute, String id, String value) {
    if (!value.isBlank()) {
      values.computeIfAbsent(attribute, key -> new HashMap<>()).putIfAbsent(id, value.strip());
    }
  }

  /** Renames the nodes as the key {@code names} says. */
  void apply(GraphFile file, LinkList links) {
    ConfigEntry key = file.block().get("names");
    String wanted = key.choice("auto", "id", "label");
    if (wanted.equals("id")) {
      return;
    }
    Set<String> problem = file.context().nodes().problemIds();
    List<String> usable = new ArrayList<>(ATTRIBUTES);
    usable.removeIf(attribute -> !fault(attribute, links.ids()).isEmpty());
    if (usable.isEmpty()) {
      String attribute =
          values.containsKey("label") || !values.containsKey("name") ? "label" : "name";
      String fault = fault(attribute, links.ids());
      if (wanted.equals("label")) {
        throw key.error(
            "in " + file.text().name() + ", " + fault + "; mend the file, or set names = id");
      }
      if (values.containsKey(attribute)) {
        file.note("nodes go by their ids, since " + fault);
      }
      return;
    }
    String best = usable.get(0);
    for (String attribute : usable) {
      best =
          shared(names(attribute, links), problem) > shared(names(best, links), problem)
              ? attribute
              : best;
    }
    List<String> names = names(best, links);
    if (names.equals(links.ids())) {
      return;
    }
    long matches = shared(names, problem);
    if (wanted.equals("label") || (matches > 0 && matches >= shared(links.ids(), problem))) {
      links.rename(names);
      if (wanted.equals("auto")) {
        file.note(
            "nodes go by their " + best + "s, which are the problem's ids (else set names = id)");
      }
    } else {
      file.note("nodes go by their ids; set names = label for their " + best + "s");
    }
  }

  private List<String> names(String attribute, LinkList links) {
    Map<String, String> byId = values.getOrDefault(attribute, Map.of());
    return links.ids().stream().map(id -> byId.getOrDefault(id, id)).toList();
  }

  /** Says why an attribute cannot name the nodes, or nothing if it can. */
  private String fault(String attribute, List<String> ids) {
    Map<String, String> byId = values.getOrDefault(attribute, Map.of());
    Set<String> seen = new HashSet<>();
    for (String id : ids) {
      String name = byId.get(id);
      if (name == null) {
        return "the node " + Text.quote(id) + " has no " + attribute;
      }
      if (!seen.add(name)) {
        return "two nodes have the " + attribute + " " + Text.quote(name);
      }
    }
    return "";
  }

  private static long shared(Collection<String> names, Set<String> problem) {
    return names.stream()
        .filter(name -> problem.contains(name) || problem.contains(Cells.canonical(name)))
        .count();
  }
}
