package org.rfdgm.input.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * The values of categorical columns. While files are read, a row holds its value's code in the
 * column. Afterwards the column becomes one 0/1 feature for each level but the first in text order,
 * for which the intercept stands. Without an intercept, the first such column keeps all its levels.
 */
final class Categories {
  /** One column's values. Codes count from 1, since a row stores no zeros. */
  private static final class Values {
    final List<String> texts = new ArrayList<>(List.of(""));
    final Map<String, Integer> codeOfText = new HashMap<>();
    final BitSet inTable = new BitSet();

    /** For each code, the feature that is 1, or -1 if there is none. */
    int[] featureOfCode = new int[0];
  }

  /** A number that is no code such as 007 or 1E5, and has no comma that may mark thousands. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(?=[.,]?\\d)(0|[1-9]\\d{0,39})?(\\.\\d{0,40}([eE][-+]?\\d{1,3})?|,(?!\\d{3}$)\\d{1,40})?");

  private final Map<Integer, Values> byFeature = new HashMap<>();

  int code(int feature, String cell) {
    Values values = byFeature.computeIfAbsent(feature, k -> new Values());
    return values.codeOfText.computeIfAbsent(
        Cells.canonical(cell),
        text -> {
          values.texts.add(text);
          return values.texts.size() - 1;
        });
  }

  boolean isCategorical(int feature) {
    return byFeature.containsKey(feature);
  }

  String text(int feature, double code) {
    return Objects.requireNonNull(byFeature.get(feature)).texts.get((int) code);
  }

  /** Takes in a value that occurs in rows which are held elsewhere. */
  void declare(int feature, String text) {
    int code = code(feature, text);
    Objects.requireNonNull(byFeature.get(feature)).inTable.set(code);
  }

  /** Replaces the codes in the rows, and returns the names of the features that they then have. */
  List<String> expand(Section problem, List<String> features, Rows rows, List<String> notes) {
    if (byFeature.isEmpty()) {
      return features;
    }
    rows.all().stream().filter(row -> row.holder() != TableRow.TEST).forEach(this::markValues);
    List<String> names = new ArrayList<>();
    int[] moved = new int[features.size()];
    boolean former = problem.readsAsFormerly();
    boolean baseline = former || problem.get("intercept").flag();
    for (int k = 0; k < moved.length; k++) {
      moved[k] = names.size();
      Values values = byFeature.get(k);
      if (values == null) {
        names.add(features.get(k));
      } else {
        addFeatures(features.get(k), values, levels(values, former), baseline, names, notes);
        baseline = true;
      }
    }
    RowBuilder builder = new RowBuilder();
    rows.replaceAll(row -> expanded(row, moved, builder));
    return names;
  }

  private void markValues(TableRow row) {
    for (int e = 0; e < row.columns().length; e++) {
      Values values = byFeature.get(row.columns()[e]);
      if (values != null) {
        values.inTable.set((int) row.values()[e]);
      }
    }
  }

  private TableRow expanded(TableRow row, int[] moved, RowBuilder builder) {
    for (int e = 0; e < row.columns().length; e++) {
      Values values = byFeature.get(row.columns()[e]);
      if (values == null) {
        builder.add(moved[row.columns()[e]], row.values()[e]);
      } else if (values.featureOfCode[(int) row.values()[e]] >= 0) {
        builder.add(values.featureOfCode[(int) row.values()[e]], 1);
      }
    }
    return builder.inPlaceOf(row);
  }

  /**
   * Groups the codes of the fitted values by level. Both come in order, so that the files' own
   * order plays no part.
   */
  private static List<List<Integer>> levels(Values values, boolean former) {
    Comparator<Integer> byText = Comparator.comparing(values.texts::get);
    return values.inTable.stream()
        .boxed()
        .sorted(
            Comparator.comparing((Integer code) -> values.texts.get(code).length())
                .thenComparing(byText))
        .collect(
            Collectors.groupingBy(
                code -> former ? values.texts.get(code) : level(values.texts.get(code))))
        .values()
        .stream()
        .sorted(Comparator.comparing(codes -> codes.get(0), byText))
        .toList();
  }

  /**
   * Returns what the spellings of one number share, such as 1 and 1.0. Other text stays as it is.
   */
  static String level(String text) {
    return NUMBER.matcher(text).matches()
        ? " " + new BigDecimal(text.replace(',', '.')).stripTrailingZeros()
        : text;
  }

  /** A level goes by its shortest spelling. */
  private static void addFeatures(
      String column,
      Values values,
      List<List<Integer>> levels,
      boolean baseline,
      List<String> names,
      List<String> notes) {
    values.featureOfCode = IntStream.generate(() -> -1).limit(values.texts.size()).toArray();
    for (List<Integer> codes : levels.subList(baseline ? 1 : 0, levels.size())) {
      codes.forEach(code -> values.featureOfCode[code] = names.size());
      names.add(column + "=" + values.texts.get(codes.get(0)));
    }
    List<Integer> firsts = levels.stream().map(codes -> codes.get(0)).toList();
    List<String> respelled =
        levels.stream().flatMap(codes -> codes.stream().skip(1)).map(values.texts::get).toList();
    String subject = "categorical " + Text.quote(column) + ": ";
    notes.add(
        subject
            + Text.count(levels.size(), "value")
            + (baseline
                ? ", with the baseline " + Text.quote(values.texts.get(firsts.get(0)))
                : ", all with a coefficient in place of the intercept")
            + (respelled.isEmpty()
                ? ""
                : "; taken for the same number in fewer digits: " + Spelling.listed(respelled)));
    Set<String> seen = new HashSet<>();
    List<String> alike =
        firsts.stream().map(values.texts::get).filter(text -> !seen.add(Labels.key(text))).toList();
    if (!alike.isEmpty()) {
      notes.add(
          Notes.warning(
              subject
                  + "kept apart, though spelled almost like others: "
                  + Spelling.listed(alike)));
    }
    List<String> unknown = matchTestValues(values, firsts);
    if (!unknown.isEmpty()) {
      notes.add(
          Notes.warning(
              subject
                  + "in no fitted row, so "
                  + (baseline ? "taken as the baseline: " : "given no coefficient: ")
                  + Spelling.listed(unknown)));
    }
  }

  /**
   * Takes a value of the test file for the one fitted value that it spells in another way, and
   * returns those that are left.
   */
  private static List<String> matchTestValues(Values values, List<Integer> fitted) {
    Map<String, List<Integer>> byKey =
        fitted.stream().collect(Collectors.groupingBy(code -> Labels.key(values.texts.get(code))));
    List<String> unknown = new ArrayList<>();
    for (int code = 1; code < values.texts.size(); code++) {
      if (!values.inTable.get(code)) {
        List<Integer> same = byKey.getOrDefault(Labels.key(values.texts.get(code)), List.of());
        if (same.size() == 1) {
          values.featureOfCode[code] = values.featureOfCode[same.get(0)];
        } else {
          unknown.add(values.texts.get(code));
        }
      }
    }
    return unknown;
  }
}
