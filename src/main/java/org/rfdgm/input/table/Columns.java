package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** The columns of one file, found by name or by number. Indexes count from 0. */
final class Columns {
  private final DataFile file;
  private final List<String> names;
  private final long leadingUnnamed;
  private final Map<String, List<Integer>> byFoldedName = new HashMap<>();

  /** A column without a name has the empty one. */
  Columns(DataFile file, List<String> names) {
    this.file = file;
    this.names = names;
    long unnamed = names.stream().takeWhile(RowLabels::isUnnamed).count();
    leadingUnnamed = unnamed == names.size() ? 0 : unnamed;
    for (int column = 0; column < names.size(); column++) {
      byFoldedName.computeIfAbsent(Cells.folded(name(column)), k -> new ArrayList<>()).add(column);
    }
  }

  int size() {
    return names.size();
  }

  boolean isNamed(int column) {
    return !names.get(column).isEmpty();
  }

  boolean hasNames() {
    return names.stream().anyMatch(name -> !name.isEmpty());
  }

  /** Returns the name in the header or, without one, x and the column's number. */
  String name(int column) {
    return isNamed(column) ? names.get(column) : "x" + (column + 1);
  }

  /** Returns the column as messages name it. */
  String describe(int column) {
    return "column " + (isNamed(column) ? Text.quote(name(column)) : column + 1);
  }

  BadInputException error(long line, int column, String problem) {
    return file.error(line, describe(column) + ": " + problem);
  }

  /** Returns the columns of this name in any letter case, or the one that has it exactly. */
  List<Integer> called(String name) {
    List<Integer> similar = byFoldedName.getOrDefault(Cells.folded(name), List.of());
    List<Integer> exact = similar.stream().filter(column -> name(column).equals(name)).toList();
    return exact.isEmpty() ? similar : exact;
  }

  /** Says whether the setting is a name that this file's header lacks. */
  boolean lacks(ConfigEntry setting) {
    String text = Cells.trimmed(setting.text());
    return hasNames() && !Numerals.isNumber(text) && called(text).isEmpty();
  }

  /** Says whether R or pandas wrote the labels of the rows here, with no name of the user's. */
  boolean holdsRowLabels(int column) {
    String name = names.get(column);
    return column < leadingUnnamed || (name.startsWith("Unnamed: 0") && RowLabels.isUnnamed(name));
  }

  /** A number without quotes counts columns if it can; anything else is a name if it can be. */
  int find(ConfigEntry setting) {
    String text = Cells.trimmed(setting.text());
    List<Integer> found = called(text);
    boolean counts = text.matches("[0-9]{1,9}");
    int number = counts ? Integer.parseInt(text) : 0;
    if (number >= 1 && number <= size() && (setting.isNumber() || found.isEmpty())) {
      return number - 1;
    }
    if (found.size() > 1) {
      throw setting.error(
          Text.quote(text)
              + " names columns "
              + found.stream().map(column -> column + 1).toList()
              + " of "
              + file.name()
              + "; give the column's number");
    }
    if (found.isEmpty()) {
      throw setting.error(
          file.name() + " has no column " + Text.quote(text) + "; " + advice(text, counts));
    }
    return found.get(0);
  }

  private String advice(String text, boolean counts) {
    if (counts) {
      return "its columns count from 1 to " + size();
    }
    return hasNames()
        ? Spelling.advice(text, IntStream.range(0, size()).mapToObj(this::name).toList())
        : "no header was found, so give a number from 1 to " + size();
  }
}
