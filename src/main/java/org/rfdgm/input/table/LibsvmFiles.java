package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * Reads lines of the form {@code target index:value ...}, in which an absent index stands for 0.
 * The features are those from index 1, or 0 if that occurs, to the greatest in any of the files.
 */
final class LibsvmFiles {
  private static final Pattern PAIR = Pattern.compile("[0-9]++:[^:;]++");
  private static final int MOST_INDEX_DIGITS = 9;

  private final TableKeys keys;
  private final @Nullable Labels labels;
  private final Map<Integer, Integer> columnOfIndex = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private int lowest = 1;
  private int highest;

  LibsvmFiles(List<TextFile> files, TableKeys keys, @Nullable Labels labels) {
    this.keys = keys;
    this.labels = labels;
    for (String key : List.of("target", "node-column")) {
      if (keys.problem().has(key)) {
        throw keys.problem()
            .get(key)
            .error(
                "a LIBSVM file has only a target, which comes first, and numbered features; remove the key");
      }
    }
    files.forEach(this::findIndexRange);
    for (int index : chosenIndexes()) {
      columnOfIndex.put(index, names.size());
      names.add("x" + index);
    }
  }

  /** Says whether most lines that hold more than a target hold only pairs after it. */
  static boolean recognizes(List<String> head) {
    int balance = 0;
    for (String text : head) {
      List<String> words = words(text);
      if (words.size() > 1 && Numerals.isNumber(words.get(0))) {
        boolean pairs =
            words.stream()
                .skip(1)
                .allMatch(word -> PAIR.matcher(word).matches() || word.startsWith("qid:"));
        balance += pairs ? 1 : -1;
      }
    }
    return balance > 0;
  }

  List<String> featureNames() {
    return names;
  }

  void readInto(TextFile file, Rows rows, int holder) {
    rows.requireRoom(file, names.size());
    Numerals numerals = new Numerals(file, keys.mark() == null ? Numerals.Mark.POINT : keys.mark());
    file.forEachLine(
        (number, text) -> {
          List<String> words = words(text);
          if (!words.isEmpty()) {
            take(file, new Line(number, words), numerals, rows, holder);
          }
        });
  }

  private void take(TextFile file, Line line, Numerals numerals, Rows rows, int holder) {
    double[] row = new double[names.size()];
    BitSet seen = new BitSet();
    double target = number(file, line, line.cell(0), numerals);
    boolean complete = !Double.isNaN(target);
    for (String pair : line.cells().subList(1, line.cells().size())) {
      Integer column = columnOfIndex.get(index(file, line.number(), pair));
      if (column == null) {
        continue;
      }
      if (seen.get(column)) {
        throw file.error(line.number(), "the index of " + Text.quote(pair) + " occurs twice");
      }
      seen.set(column);
      row[column] = number(file, line, pair.substring(pair.indexOf(':') + 1), numerals);
      complete &= !Double.isNaN(row[column]);
    }
    if (complete) {
      rows.add(
          row, labels == null ? target : labels.code(line.cell(0), file, line.number()), holder);
    } else {
      rows.drop();
    }
  }

  /** Returns NaN for a missing value that may be dropped. */
  private double number(TextFile file, Line line, String cell, Numerals numerals) {
    double value = numerals.parse(cell, line.number());
    if (Double.isFinite(value) || (Cells.isMissing(cell) && keys.dropMissing())) {
      return value;
    }
    String remedy = Cells.isMissing(cell) ? "; problem.missing = drop leaves such rows out" : "";
    throw file.error(line.number(), Text.quote(cell) + " is not a finite number" + remedy);
  }

  private void findIndexRange(TextFile file) {
    file.forEachLine(
        (number, text) -> {
          List<String> words = words(text);
          for (int k = 1; k < words.size(); k++) {
            int index = index(file, number, words.get(k));
            lowest = Math.min(lowest, index);
            highest = Math.max(highest, index);
          }
        });
  }

  private Set<Integer> chosenIndexes() {
    Set<Integer> chosen = new LinkedHashSet<>();
    List<ConfigEntry> listed = keys.features();
    long count = listed != null ? listed.size() : highest - lowest + 1L - keys.ignore().size();
    keys.problem().require(() -> Limits.require("features", count, Limits.DIMENSION));
    if (listed == null) {
      for (int index = lowest; index <= highest; index++) {
        chosen.add(index);
      }
    } else {
      for (ConfigEntry feature : listed) {
        if (!chosen.add(index(feature))) {
          throw feature.error("this feature is listed twice");
        }
      }
    }
    keys.ignore().forEach(feature -> chosen.remove(index(feature)));
    return chosen;
  }

  private int index(ConfigEntry feature) {
    String digits = feature.text().replaceFirst("^[xX]", "");
    int index = digits.matches("[0-9]{1,9}") ? Integer.parseInt(digits) : -1;
    if (index < lowest || index > highest) {
      throw feature.expected("a LIBSVM index from " + lowest + " to " + highest);
    }
    return index;
  }

  private static int index(TextFile file, long line, String pair) {
    int colon = pair.indexOf(':');
    boolean valid = colon >= 1 && colon <= MOST_INDEX_DIGITS;
    for (int k = 0; valid && k < colon; k++) {
      valid = pair.charAt(k) >= '0' && pair.charAt(k) <= '9';
    }
    if (!valid) {
      throw file.error(line, "expected index:value as in LIBSVM, found " + Text.quote(pair));
    }
    return Integer.parseInt(pair, 0, colon, 10);
  }

  private static List<String> words(String text) {
    int comment = text.indexOf('#');
    String data = Cells.trimmed(comment < 0 ? text : text.substring(0, comment));
    List<String> words = new ArrayList<>();
    for (StringTokenizer tokens = new StringTokenizer(data, " \t\u00a0");
        tokens.hasMoreTokens(); ) {
      words.add(tokens.nextToken());
    }
    return words;
  }
}
