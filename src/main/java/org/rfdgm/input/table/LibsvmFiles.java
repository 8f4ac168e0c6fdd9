package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Reads lines of the form {@code target index:value ...}, in which an absent index stands for 0.
 * The features are those from index 1, or 0 if that occurs, to the greatest outside the test file.
 */
final class LibsvmFiles {
  private static final Pattern PAIR = Pattern.compile("[0-9]++:[^:;]++");
  private static final String QUERY = "qid:";
  private static final int MOST_INDEX_DIGITS = 9;

  private final TableKeys keys;
  private final Rows rows;
  private final RowBuilder builder = new RowBuilder();
  private final @Nullable Set<Integer> listed;
  private final Set<Integer> ignored = new HashSet<>();
  private int lowest = 1;
  private int highest;
  private long skippedLines;
  private long queries;
  private long unknownEntries;

  private LibsvmFiles(TableKeys keys, Rows rows) {
    this.keys = keys;
    this.rows = rows;
    for (String key : List.of("target", "node-column", "weight-column", "categorical")) {
      if (keys.problem().has(key)) {
        throw keys.problem()
            .get(key)
            .error(
                "a LIBSVM file has only a target, which comes first, and numbered features; remove the key");
      }
    }
    List<ConfigEntry> features = keys.features();
    listed = features == null ? null : indexes(features);
    keys.ignore().forEach(feature -> ignored.add(index(feature)));
  }

  /** Says whether most lines that hold more than a target hold only pairs after it. */
  static boolean recognizes(List<String> head) {
    int balance = 0;
    for (int k = 0; k < head.size() && Math.abs(balance) <= head.size() - k; k++) {
      List<String> words = words(head.get(k));
      if (words.size() > 1 && Numerals.isNumber(words.get(0).replace(",", ""))) {
        boolean pairs =
            words.stream()
                .skip(1)
                .allMatch(word -> PAIR.matcher(word).matches() || word.startsWith(QUERY));
        balance += pairs ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Adds the rows of all the files, and returns the names of their features. */
  static List<String> read(List<Source> sources, TableKeys keys, Rows rows, List<String> notes) {
    LibsvmFiles reader = new LibsvmFiles(keys, rows);
    sources.forEach(reader::read);
    int[] indexes = reader.chosenIndexes();
    reader.renumber(indexes);
    notes.add(Source.names(sources) + ": " + reader.description());
    return IntStream.of(indexes).mapToObj(index -> "x" + index).toList();
  }

  private String description() {
    List<String> remarks = new ArrayList<>(List.of("LIBSVM"));
    if (queries > 0) {
      remarks.add("qid left out on " + Text.count(queries, "line"));
    }
    if (skippedLines > 0) {
      remarks.add(Text.count(skippedLines, "blank line") + " or comments skipped");
    }
    if (unknownEntries > 0) {
      remarks.add(
          Text.count(unknownEntries, "value")
              + " left out with indexes that only the test file has");
    }
    return String.join(", ", remarks);
  }

  private void read(Source source) {
    if (!(source.file() instanceof TextFile file)) {
      throw source.file().error("is not in the LIBSVM format, as the table's other files are");
    }
    String head = String.join("\n", source.head());
    double pairsPerCharacter =
        (double) head.chars().filter(c -> c == ':').count() / (head.length() + 1);
    rows.requireRoom(
        file.name(),
        file.lines(),
        listed != null ? 0 : pairsPerCharacter * (double) file.characters());
    Numerals numerals =
        new Numerals(file, Objects.requireNonNullElse(keys.cells().mark(), Numerals.Mark.POINT));
    file.forEachLine((line, text) -> add(source, line, words(text), numerals));
  }

  /** The row's columns are the file's indexes until all files are read. */
  private void add(Source source, long line, List<String> words, Numerals numerals) {
    if (words.isEmpty()) {
      skippedLines++;
      return;
    }
    DataFile file = source.file();
    if (words.get(0).indexOf(',') >= 0
        && keys.cells().mark() != Numerals.Mark.COMMA
        && !keys.problem().readsAsFormerly()) {
      throw file.error(
          line,
          "the target "
              + Text.quote(words.get(0))
              + " lists several labels, and a row can have only one; make a file for each label or, if the comma marks decimals, set problem.decimal = comma");
    }
    double target = number(file, line, words.get(0), 0, numerals);
    boolean complete = !Double.isNaN(target);
    boolean query = words.size() > 1 && words.get(1).startsWith(QUERY);
    queries += query ? 1 : 0;
    builder.clear();
    for (String pair : words.subList(query ? 2 : 1, words.size())) {
      int index = index(file, line, pair);
      if (!source.isTest()) {
        lowest = Math.min(lowest, index);
        highest = Math.max(highest, index);
      }
      if (index < lowest || index > highest) {
        unknownEntries++;
      } else if (isChosen(index)) {
        double value = number(file, line, pair, pair.indexOf(':') + 1, numerals);
        builder.add(index, value);
        complete &= !Double.isNaN(value);
      }
    }
    if (builder.repeatedColumn() >= 0) {
      throw file.error(line, "the index " + builder.repeatedColumn() + " occurs twice");
    }
    Labels labels = rows.labels();
    if (complete) {
      double held = labels == null ? target : labels.code(words.get(0), source, line);
      rows.add(builder.build(held, 1, Double.NaN, source.holder(), source.number(), line));
    } else {
      rows.drop();
    }
  }

  private boolean isChosen(int index) {
    return (listed == null || listed.contains(index))
        && (ignored.isEmpty() || !ignored.contains(index));
  }

  /** Reads the end of a word, and returns NaN for a missing value that may be dropped. */
  private double number(DataFile file, long line, String word, int from, Numerals numerals) {
    double simple = numerals.simple(word, from, word.length());
    double value = Double.isNaN(simple) ? numerals.parse(word.substring(from), line) : simple;
    if (Double.isFinite(value) && !keys.missing().isListed(value)) {
      return value;
    }
    String cell = word.substring(from);
    if (!keys.missing().asText(cell)) {
      throw file.error(line, Text.quote(cell) + " is not a finite number");
    }
    if (!keys.dropMissing()) {
      throw file.error(
          line,
          "the value is missing ("
              + Text.quote(cell)
              + "); problem.missing = drop leaves such rows out");
    }
    return Double.NaN;
  }

  private int[] chosenIndexes() {
    List<ConfigEntry> named = new ArrayList<>(keys.ignore());
    named.addAll(keys.features() == null ? List.of() : keys.features());
    for (ConfigEntry feature : named) {
      if (index(feature) < lowest || index(feature) > highest) {
        throw feature.expected("a LIBSVM index from " + lowest + " to " + highest);
      }
    }
    long count = listed != null ? listed.size() : highest - lowest + 1L - ignored.size();
    keys.problem().require(() -> Limits.require("features", count, Limits.FEATURES));
    return (listed != null
            ? listed.stream().mapToInt(index -> index)
            : IntStream.rangeClosed(lowest, highest))
        .filter(this::isChosen)
        .toArray();
  }

  /** Replaces each index in the rows by its place among the chosen ones. */
  private void renumber(int[] indexes) {
    Map<Integer, Integer> placeOfListed = new HashMap<>();
    for (int k = 0; listed != null && k < indexes.length; k++) {
      placeOfListed.put(indexes[k], k);
    }
    IntUnaryOperator place =
        listed != null
            ? index -> placeOfListed.getOrDefault(index, -1)
            : index -> ignored.isEmpty() ? index - lowest : Arrays.binarySearch(indexes, index);
    builder.clear();
    rows.replaceAll(
        row -> {
          for (int e = 0; e < row.columns().length; e++) {
            builder.add(place.applyAsInt(row.columns()[e]), row.values()[e]);
          }
          return builder.inPlaceOf(row);
        });
  }

  private static Set<Integer> indexes(List<ConfigEntry> features) {
    Set<Integer> indexes = new LinkedHashSet<>();
    for (ConfigEntry feature : features) {
      if (!indexes.add(index(feature))) {
        throw feature.error("this feature is listed twice");
      }
    }
    return indexes;
  }

  private static int index(ConfigEntry feature) {
    String digits = feature.text().replaceFirst("^[xX]", "");
    if (!digits.matches("[0-9]{1,9}")) {
      throw feature.expected("a LIBSVM index");
    }
    return Integer.parseInt(digits);
  }

  private static int index(DataFile file, long line, String pair) {
    int colon = pair.indexOf(':');
    boolean valid = colon >= 1 && colon <= MOST_INDEX_DIGITS;
    int index = 0;
    for (int k = 0; valid && k < colon; k++) {
      valid = pair.charAt(k) >= '0' && pair.charAt(k) <= '9';
      index = 10 * index + (pair.charAt(k) - '0');
    }
    if (!valid) {
      throw file.error(line, "expected index:value as in LIBSVM, found " + Text.quote(pair));
    }
    return index;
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
