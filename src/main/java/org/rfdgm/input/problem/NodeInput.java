package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Term;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Text;

/** One entry of a problem's list {@code nodes}. */
record NodeInput(String id, Section keys) {
  static void forEach(Section problem, Consumer<NodeInput> reader) {
    forEach(problem, "problem", reader);
  }

  /** Reads the list of a block that messages call by this name. */
  static void forEach(Section problem, String block, Consumer<NodeInput> reader) {
    ConfigEntry list = problem.get("nodes");
    if (list.list().isEmpty()) {
      throw list.error("the list is empty; a problem needs at least one node");
    }
    Set<String> ids = new HashSet<>();
    for (ConfigEntry entry : list.list()) {
      Cancellation.check();
      Section keys = entry.section();
      ConfigEntry given = keys.get("id");
      String id = given.text();
      if (id.isBlank()) {
        throw given.error("an id cannot be empty");
      }
      if (!ids.add(id)) {
        throw given.error("duplicate id " + Text.quote(id) + "; give each node its own");
      }
      keys.rename(block + ".nodes[id = " + Text.quote(id) + "]");
      reader.accept(new NodeInput(id, keys));
    }
  }

  /** Reads a list of different names, one for each {@code what}. */
  static List<String> names(ConfigEntry setting, int count, String what) {
    List<String> names = setting.oneOrMore().stream().map(ConfigEntry::text).toList();
    if (names.size() != count || new HashSet<>(names).size() != count) {
      throw setting.error(
          "expected " + Text.count(count, "different name") + ", one for each " + what);
    }
    return names;
  }

  /** Reads the objective and the constraints, and refuses keys that nobody has asked for. */
  LocalProblem problem(int dimension) {
    return changed(new LocalProblem(id, dimension, List.of(), List.of()));
  }

  /** Does the same, and keeps from a problem what the keys do not give. */
  LocalProblem changed(LocalProblem before) {
    int dimension = before.dimension();
    keys.allow("objective", "constraints");
    List<Term> terms = new ArrayList<>();
    ConfigEntry objective = keys.find("objective");
    if (objective == null) {
      terms.addAll(before.objective());
    } else {
      objective.oneOrMore().forEach(term -> terms.add(TermInput.read(term.section(), dimension)));
    }
    ConfigEntry constraints = keys.find("constraints");
    List<ConvexSet> sets =
        constraints == null ? before.constraints() : SetInput.readAll(constraints, dimension);
    return keys.check(() -> new LocalProblem(id, dimension, terms, sets));
  }
}
