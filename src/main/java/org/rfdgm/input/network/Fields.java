package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Numerals;

/**
 * The columns that one kind of file can have.
 *
 * @param needed the pairs of columns, of which a file must have one
 * @param leastCells the fewest cells that a row of data has
 */
record Fields(List<NetworkField> all, List<List<NetworkField>> needed, int leastCells) {
  /** Returns the layout that a header gives. */
  List<NetworkField> named(List<String> names) {
    List<NetworkField> layout = new ArrayList<>();
    for (String name : names) {
      layout.add(
          all.stream()
              .filter(field -> !layout.contains(field) && field.isCalled(name))
              .findFirst()
              .orElse(NetworkField.SKIP));
    }
    return layout;
  }

  boolean areNamedBy(List<String> names) {
    return names.stream().noneMatch(Numerals::isNumber) && suffices(named(names)::contains);
  }

  /** Returns the layout that the key {@code columns} gives. */
  List<NetworkField> listedIn(ConfigEntry columns) {
    List<String> words = all.stream().map(NetworkField::word).toList();
    List<NetworkField> layout = new ArrayList<>();
    for (ConfigEntry column : columns.list()) {
      NetworkField field = all.get(words.indexOf(column.choice(words)));
      if (field != NetworkField.SKIP && layout.contains(field)) {
        throw column.error(field.word() + " is named twice; call a column that is not used skip");
      }
      layout.add(field);
    }
    if (!suffices(layout::contains)) {
      List<String> pairs =
          needed.stream().map(pair -> pair.get(0).word() + " and " + pair.get(1).word()).toList();
      throw columns.error("must name the columns " + String.join(", or ", pairs));
    }
    return layout;
  }

  boolean suffices(Predicate<NetworkField> present) {
    for (List<NetworkField> pair : needed) {
      if (present.test(pair.get(0)) && present.test(pair.get(1))) {
        return true;
      }
    }
    return false;
  }
}
