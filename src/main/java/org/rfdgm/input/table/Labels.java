package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** The classes in a target column. 1, +1 and 1.0 are one label, and so are Yes and yes. */
final class Labels {
  private static final int MOST = 1_000;

  /** {@code value} is NaN for a label that is not a number. */
  private record Label(String text, double value, String place) {}

  /**
   * The classes, once all labels are known.
   *
   * @param targetOfCode +1 or -1, or else the class's place among the names
   */
  record Classes(List<String> names, double[] targetOfCode) {}

  private final List<Label> labels = new ArrayList<>();
  private final Map<String, Integer> codeOfCell = new HashMap<>();
  private final Map<String, Integer> codeOfKey = new HashMap<>();

  /** Returns the number that stands for the label until all labels are known. */
  int code(String cell, TextFile file, long line) {
    Integer known = codeOfCell.get(cell);
    if (known != null) {
      return known;
    }
    int code = codeOfKey.computeIfAbsent(key(cell), key -> labels.size());
    if (code == labels.size()) {
      labels.add(new Label(cell, Numerals.either(cell), file.name() + ", line " + line));
    }
    if (labels.size() > MOST) {
      throw file.error(
          line,
          "the target has more than " + MOST + " labels; this loss needs a column of classes");
    }
    codeOfCell.put(cell, code);
    return code;
  }

  /** Returns the code of a label that was found elsewhere. */
  int declare(String text, String place) {
    return codeOfKey.computeIfAbsent(
        key(text),
        key -> {
          labels.add(new Label(text, Numerals.either(text), place));
          return labels.size() - 1;
        });
  }

  /** Returns the class that is -1 and the one that is +1, and notes which is which. */
  Classes two(Section problem, List<String> notes) {
    ConfigEntry given = problem.find("positive");
    int positive = given == null ? greaterOfTwo(problem) : named(given);
    List<String> others = new ArrayList<>(texts());
    String name = others.remove(positive);
    notes.add(
        "label "
            + Text.quote(name)
            + " is +1"
            + (others.isEmpty() ? " and the only one" : ", and -1 is " + Spelling.listed(others)));
    double[] signs = new double[labels.size()];
    Arrays.setAll(signs, code -> code == positive ? 1 : -1);
    return new Classes(List.of(others.size() == 1 ? others.get(0) : "not " + name, name), signs);
  }

  /** Returns one class for each label, in ascending order. */
  Classes all(Section problem, List<String> notes) {
    List<Label> sorted = labels.stream().sorted(order()).toList();
    List<String> names = sorted.stream().map(Label::text).toList();
    if (names.size() < 2) {
      throw problem.error(
          "this loss needs at least two classes, and the target has only "
              + Spelling.listed(names));
    }
    notes.add(names.size() + " classes: " + Spelling.listed(names));
    return new Classes(names, labels.stream().mapToDouble(sorted::indexOf).toArray());
  }

  private int named(ConfigEntry given) {
    @Nullable Integer code = codeOfKey.get(key(Cells.trimmed(given.text())));
    if (code == null) {
      throw given.error(
          "no row has the label "
              + Text.quote(given.text())
              + "; "
              + Spelling.advice(given.text(), texts()));
    }
    return code;
  }

  private int greaterOfTwo(Section problem) {
    if (labels.size() != 2) {
      String third = labels.size() > 2 ? " (the third first at " + labels.get(2).place() + ")" : "";
      throw problem.error(
          "this loss needs two classes, and the target has "
              + Text.count(labels.size(), "label")
              + ": "
              + Spelling.listed(texts())
              + third
              + "; correct the rows, name the label that is +1 with `positive`, or use loss = softmax");
    }
    return order().compare(labels.get(0), labels.get(1)) > 0 ? 0 : 1;
  }

  private Comparator<Label> order() {
    boolean numbers = labels.stream().noneMatch(label -> Double.isNaN(label.value()));
    return numbers
        ? Comparator.comparingDouble(Label::value)
        : Comparator.comparing(label -> Cells.folded(label.text()));
  }

  /** Returns each label in its first spelling, by code. */
  List<String> texts() {
    return labels.stream().map(Label::text).toList();
  }

  /** Returns what the spellings of one label share. */
  static String key(String cell) {
    double value = Numerals.either(cell);
    // Adding zero turns -0.0 into 0.0.
    return Double.isNaN(value) ? Cells.folded(cell) : Double.toString(value + 0.0);
  }
}
