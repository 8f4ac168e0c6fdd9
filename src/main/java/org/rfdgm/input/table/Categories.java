package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.util.Text;

/**
 * The values of categorical columns. While files are read, a row holds its value's code in the
 * column. Afterwards the column becomes one 0/1 feature for each value but the first in text order.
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
  List<String> expand(List<String> features, Rows rows, List<String> notes) {
    if (byFeature.isEmpty()) {
      return features;
    }
    rows.all().stream().filter(row -> row.holder() != TableRow.TEST).forEach(this::markValues);
    List<String> names = new ArrayList<>();
    int[] moved = new int[features.size()];
    for (int k = 0; k < moved.length; k++) {
      moved[k] = names.size();
      Values values = byFeature.get(k);
      if (values == null) {
        names.add(features.get(k));
      } else {
        addFeatures(features.get(k), values, names, notes);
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
   * Takes a value of the test file for the one fitted value that it spells in another way, as 3.0
   * does 3, and returns those that are left.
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

  private static void addFeatures(
      String column, Values values, List<String> names, List<String> notes) {
    List<Integer> codes =
        values.inTable.stream().boxed().sorted(Comparator.comparing(values.texts::get)).toList();
    values.featureOfCode = IntStream.generate(() -> -1).limit(values.texts.size()).toArray();
    for (int code : codes.subList(1, codes.size())) {
      values.featureOfCode[code] = names.size();
      names.add(column + "=" + values.texts.get(code));
    }
    Set<String> seen = new HashSet<>();
    List<String> alike =
        codes.stream().map(values.texts::get).filter(text -> !seen.add(Labels.key(text))).toList();
    List<String> unknown = matchTestValues(values, codes);
    notes.add(
        "categorical %s: %s, with the baseline %s"
                .formatted(
                    Text.quote(column),
                    Text.count(codes.size(), "value"),
                    Text.quote(values.texts.get(codes.get(0))))
            + (alike.isEmpty()
                ? ""
                : "; kept apart, though spelled almost like others: " + Spelling.listed(alike))
            + (unknown.isEmpty()
                ? ""
                : "; in no fitted row, so taken as the baseline: " + Spelling.listed(unknown)));
  }
}
