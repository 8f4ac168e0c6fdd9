package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Sets;
import org.rfdgm.scales.Units;
import org.rfdgm.util.Text;

/** A table's constraints, from a list for all nodes or a block by id. */
final class TableConstraints {
  private final Units units;
  private final List<ConvexSet> inUserUnits = new ArrayList<>();
  private final Map<String, List<ConvexSet>> byId = new HashMap<>();
  private List<ConvexSet> shared = List.of();

  /** The {@code named} nodes are the table's, of which the network may have left some out. */
  TableConstraints(@Nullable ConfigEntry given, List<String> ids, List<String> named, Units units) {
    this.units = units;
    if (given != null && given.isSection() && !isOneSet(given.section())) {
      readById(given.section(), ids, named);
    } else if (given != null) {
      shared = read(given, true);
    }
  }

  /** Returns a node's sets in working coordinates. */
  List<ConvexSet> of(String id) {
    return byId.getOrDefault(id, shared);
  }

  /** Returns the sets that any node of the network has. */
  List<ConvexSet> inUserUnits() {
    return inUserUnits;
  }

  private void readById(Section block, List<String> ids, List<String> named) {
    Set<String> present = new HashSet<>(ids);
    for (String id : block.keys()) {
      ConfigEntry sets = block.get(id);
      if (!present.contains(id) && !named.contains(id)) {
        throw sets.error("there is no node " + Text.quote(id) + "; " + Spelling.advice(id, ids));
      }
      byId.put(id, read(sets, present.contains(id)));
    }
  }

  private List<ConvexSet> read(ConfigEntry given, boolean binding) {
    List<ConvexSet> sets = SetInput.readAll(given, units.dimension());
    if (binding) {
      inUserUnits.addAll(sets);
    }
    return given.check(() -> sets.stream().map(set -> Sets.toWorking(set, units)).toList());
  }

  private static boolean isOneSet(Section block) {
    return block.has("kind") && !block.get("kind").isList() && !block.get("kind").isSection();
  }
}
