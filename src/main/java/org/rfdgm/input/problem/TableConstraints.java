package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
  private final Map<String, List<ConvexSet>> givenById = new LinkedHashMap<>();
  private List<ConvexSet> givenToAll = List.of();
  private final Map<String, List<ConvexSet>> byId = new HashMap<>();
  private List<ConvexSet> shared = List.of();

  /** The {@code named} nodes are the table's, of which the network may have left some out. */
  TableConstraints(@Nullable ConfigEntry given, List<String> ids, List<String> named, Units units) {
    this.units = units;
    if (given != null && given.isSection() && !isOneSet(given.section())) {
      readById(given.section(), ids, named);
    } else if (given != null) {
      givenToAll = SetInput.readAll(given, units.dimension());
      shared = working(given, givenToAll);
    }
  }

  /** Returns a node's sets in working coordinates. */
  List<ConvexSet> of(String id) {
    return byId.getOrDefault(id, shared);
  }

  /** Returns the sets that any of these nodes has. */
  List<ConvexSet> inUserUnits(Set<String> ids) {
    List<ConvexSet> sets = new ArrayList<>(givenToAll);
    givenById.forEach((id, own) -> sets.addAll(ids.contains(id) ? own : List.of()));
    return sets;
  }

  private void readById(Section block, List<String> ids, List<String> named) {
    Set<String> present = new HashSet<>(ids);
    for (String id : block.keys()) {
      ConfigEntry sets = block.get(id);
      if (!present.contains(id) && !named.contains(id)) {
        throw sets.error("there is no node " + Text.quote(id) + "; " + Spelling.advice(id, ids));
      }
      List<ConvexSet> own = SetInput.readAll(sets, units.dimension());
      givenById.put(id, own);
      byId.put(id, working(sets, own));
    }
  }

  private List<ConvexSet> working(ConfigEntry given, List<ConvexSet> sets) {
    return given.check(() -> sets.stream().map(set -> Sets.toWorking(set, units)).toList());
  }

  private static boolean isOneSet(Section block) {
    return block.has("kind") && !block.get("kind").isList() && !block.get("kind").isSection();
  }
}
