package org.rfdgm.input.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Spelling;

/** Reads a block whose keys are the ids of nodes. */
final class ByNode {
  private ByNode() {}

  /** Returns the values by the nodes' indexes. */
  static <T> Map<Integer, T> read(
      Section block, NetworkContext context, Function<ConfigEntry, T> value) {
    Map<Integer, T> values = new HashMap<>();
    if (block.keys().isEmpty()) {
      return values;
    }
    List<String> ids = context.nodes().ids();
    Map<String, Integer> indexes = new HashMap<>();
    ids.forEach(id -> indexes.put(id, indexes.size()));
    for (String id : block.keys()) {
      Integer index = indexes.get(id);
      if (index == null) {
        throw block.get(id).error("the run has no node with this id; " + Spelling.advice(id, ids));
      }
      values.put(index, value.apply(block.get(id)));
    }
    return values;
  }
}
