package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** The classes in a target column. 1, +1 and 1.0 are one label, and so are Yes and yes. */
final class Labels {
  private static final int MOST = 1_000;

  /** {@code value} is NaN for a label that is not a number. */
  private record Label(String text, double value, String place) {}

  /**
   * The classes, once all labels are known.
   *
   * @param testOnly the labels that only test rows have, which no model can predict
   * @param targetOfCode +1 or -1, or else the label's place among the names and, after them,
   *     testOnly
   */
  record Classes(List<String> names, List<String> testOnly, double[] targetOfCode) {}

  private final List<Label> labels = new ArrayList<>();
  private final BitSet fitted = new BitSet();
  private final Map<String, Integer> codeOfCell = new HashMap<>();
  private final Map<String, Integer> codeOfKey = new HashMap<>();

  /** Returns the number that stands for the label until all labels are known. */
  int code(String cell, Source source, long line) {
    int code = code(cell, source.file(), line);
    fitted.set(code, fitted.get(code) || !source.isTest());
    return code;
  }

  private int code(String cell, DataFile file, long line) {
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
  int declare(String text, boolean test) {
    int code = codeOfKey.computeIfAbsent(key(text), key -> labels.size());
    if (code == labels.size()) {
      labels.add(new Label(text, Numerals.either(text), test ? "the test file" : "a site"));
    }
    fitted.set(code, fitted.get(code) || !test);
    return code;
  }

  /** Returns the class that is -1 and the one that is +1, and notes which is which. */
  Classes two(Section problem, List<String> notes) {
    ConfigEntry given = problem.find("positive");
    List<Label> known = given == null ? known(problem) : labels;
    List<Label> positive = given == null ? List.of(greaterOfTwo(known, problem)) : named(given);
    List<String> others = texts(known.stream().filter(label -> !positive.contains(label)).toList());
    String name = String.join(" or ", texts(positive));
    notes.add(
        (positive.size() == 1 ? "label %s is +1" : "labels %s are +1")
                .formatted(Spelling.listed(texts(positive)))
            + (others.isEmpty()
                ? ", and no other occurs"
                : ", and -1 is " + Spelling.listed(others)));
    return classes(
        List.of(others.size() == 1 ? others.get(0) : "not " + name, name),
        known,
        label -> positive.contains(label) ? 1 : -1,
        notes);
  }

  /** Returns one class for each label, in ascending order. */
  Classes all(Section problem, List<String> notes) {
    List<Label> known = known(problem);
    List<Label> sorted = known.stream().sorted(order(known)).toList();
    List<String> names = texts(sorted);
    if (names.size() < 2) {
      throw problem.error(
          "this loss needs at least two classes, and the target has only "
              + Spelling.listed(names));
    }
    notes.add(names.size() + " classes: " + Spelling.listed(names));
    return classes(names, known, sorted::indexOf, notes);
  }

  /** Returns the labels that become classes: those of the fitted rows, if there are enough. */
  private List<Label> known(Section problem) {
    return fitted.cardinality() < 2 || problem.readsAsFormerly()
        ? labels
        : fitted.stream().mapToObj(labels::get).toList();
  }

  private Classes classes(
      List<String> names, List<Label> known, ToIntFunction<Label> target, List<String> notes) {
    List<Label> others = labels.stream().filter(label -> !known.contains(label)).toList();
    if (!others.isEmpty()) {
      notes.add(
          Notes.warning(
              "only test rows have the label "
                  + Spelling.listed(texts(others))
                  + ", so it is never predicted; they count as wrong in the accuracy, and are left out of the test loss"));
    }
    return new Classes(
        names,
        texts(others),
        labels.stream()
            .mapToDouble(
                label ->
                    others.contains(label)
                        ? names.size() + others.indexOf(label)
                        : target.applyAsInt(label))
            .toArray());
  }

  private List<Label> named(ConfigEntry given) {
    if (given.oneOrMore().isEmpty()) {
      throw given.error("no label is listed");
    }
    List<Label> named = new ArrayList<>();
    for (ConfigEntry label : given.oneOrMore()) {
      Integer code = codeOfKey.get(key(Cells.trimmed(label.text())));
      if (code == null) {
        throw label.error(
            "no row has the label "
                + Text.quote(label.text())
                + "; "
                + Spelling.advice(label.text(), texts()));
      }
      named.add(labels.get(code));
    }
    return named.stream().distinct().toList();
  }

  private static Label greaterOfTwo(List<Label> known, Section problem) {
    if (known.size() != 2) {
      String third = known.size() > 2 ? " (the third first at " + known.get(2).place() + ")" : "";
      throw problem.error(
          "this loss needs two classes, and the target has "
              + Text.count(known.size(), "label")
              + ": "
              + Spelling.listed(texts(known))
              + third
              + "; correct the rows, name the labels that are +1 with `positive`, or use loss = softmax");
    }
    return known.get(order(known).compare(known.get(0), known.get(1)) > 0 ? 0 : 1);
  }

  private static Comparator<Label> order(List<Label> known) {
    boolean numbers = known.stream().noneMatch(label -> Double.isNaN(label.value()));
    return numbers
        ? Comparator.comparingDouble(Label::value)
        : Comparator.comparing(label -> Cells.folded(label.text()));
  }

  private static List<String> texts(List<Label> some) {
    return some.stream().map(Label::text).toList();
  }

  /** Returns each label in its first spelling, by code. */
  List<String> texts() {
    return texts(labels);
  }

  /** Returns what the spellings of one label share. */
  static String key(String cell) {
    double value = Numerals.either(cell);
    // Adding zero turns -0.0 into 0.0.
    return Double.isNaN(value) ? Cells.folded(cell) : Double.toString(value + 0.0);
  }
}
