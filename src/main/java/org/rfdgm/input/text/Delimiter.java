package org.rfdgm.input.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/** What separates a table's cells. Among equally likely ones, the first listed is taken. */
@Internal
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  BLANKS(' ');

  private static final Pattern WORD =
      Pattern.compile("\"((?:[^\"\\\\]++|\"\"|\\\\\"(?=[^ \t])|\\\\)*+)\"|[^ \t]++");
  private static final Pattern NUMBERS_WITH_BLANKS =
      Pattern.compile("[-+0-9.,eE]++[ \t][-+0-9.,eE \t]++");

  private static final int MOST_CELLS = 1 << 20;

  private final char character;

  Delimiter(char character) {
    this.character = character;
  }

  /** Returns the delimiter that this character is, or null. */
  public static @Nullable Delimiter of(char character) {
    return Arrays.stream(values())
        .filter(each -> each.character == character)
        .findFirst()
        .orElse(null);
  }

  public boolean separates(char c) {
    return c == character || (this == BLANKS && c == '\t');
  }

  /** Returns the name in configurations and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isWritten(String text) {
    return text.equals(String.valueOf(character)) || text.equalsIgnoreCase(word());
  }

  /** Returns a sheet's delimiter, or else the one that the file's first lines suggest. */
  public static Delimiter of(TextFile file, List<String> head) {
    return file.isSheet() ? TAB : detect(head);
  }

  /**
   * Picks the delimiter that splits most lines alike and leaves the most digits in numbers. Blanks
   * also split text such as "Plant 12", so they are tried only where the others leave numbers stuck
   * together.
   */
  public static Delimiter detect(List<String> head) {
    List<String> lines =
        head.stream().filter(line -> !line.isBlank() && !line.strip().startsWith("#")).toList();
    Delimiter best = TAB;
    List<String> bestCells = List.of();
    for (Delimiter candidate : values()) {
      if (candidate == BLANKS && digits(bestCells) > 0 && !hasStuckNumbers(bestCells)) {
        break;
      }
      List<String> cells = candidate.cellsOfRegularLines(lines);
      if (digits(cells) > digits(bestCells) || (bestCells.isEmpty() && !cells.isEmpty())) {
        best = candidate;
        bestCells = cells;
      }
    }
    return best;
  }

  /** Returns the most frequent number of cells, and of two as frequent the greater. */
  public static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    lines.forEach(line -> counts.merge(line.cells().size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Splits lines from the top of a file. A line that cannot be split counts as one cell. */
  public List<Line> split(List<String> head) {
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < head.size(); k++) {
      int first = k;
      String text = head.get(k);
      int last = lastLineOfQuote(head, k);
      if (last > k) {
        text = String.join("\n", head.subList(k, last + 1));
        k = last;
      }
      lines.add(new Line(first + 1, cells(text)));
    }
    return lines;
  }

  /** Joins the lines of each record whose quoted cell holds line breaks. */
  public List<String> records(List<String> lines) {
    List<String> records = new ArrayList<>();
    for (int first = 0; first < lines.size(); ) {
      int last = lastLineOfQuote(lines, first);
      records.add(String.join("\n", lines.subList(first, last + 1)));
      first = last + 1;
    }
    return records;
  }

  /** Says whether a cell starts with a quote that the text does not close. */
  public boolean endsInsideQuotes(String text) {
    boolean quoted = false;
    boolean mayOpen = true;
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      boolean escaped =
          this == BLANKS
              && k > 0
              && text.charAt(k - 1) == '\\'
              && k + 1 < text.length()
              && !separates(text.charAt(k + 1));
      if (c == '"' && (quoted ? !escaped : mayOpen)) {
        // A doubled quote closes the cell and opens it again.
        quoted = !quoted;
        mayOpen = true;
      } else if (!quoted) {
        mayOpen = separates(c) || (mayOpen && c == ' ');
      }
    }
    return quoted;
  }

  /** Streams the records from line {@code first} on. A quoted cell may span lines. */
  public void read(TextFile file, long first, Consumer<Line> handler) {
    if (this == BLANKS) {
      file.forEachLine(
          (number, text) -> {
            if (number >= first) {
              handler.accept(new Line(number, cells(text)));
            }
          });
      return;
    }
    long line = first - 1;
    try (BufferedReader reader = file.reader()) {
      for (long skipped = 1; skipped < first; skipped++) {
        reader.readLine();
      }
      for (CsvRecord record : parser().build(records(), reader)) {
        Cancellation.check();
        line = first - 1 + record.getStartingLineNumber();
        handler.accept(new Line(line, trimmed(record)));
      }
    } catch (CsvParseException e) {
      throw file.error(
          line + 1, "a quote is not closed, text follows a closing quote, or the line is too long");
    } catch (UncheckedIOException e) {
      throw file.error(new IOException(e));
    } catch (IOException e) {
      throw file.error(e);
    }
  }

  /** Returns the line on which a cell that opens a quote on line {@code at} closes it. */
  private int lastLineOfQuote(List<String> head, int at) {
    String text = head.get(at);
    int quote = text.lastIndexOf('"');
    boolean opens =
        this != BLANKS && hasOddQuotes(text) && (quote == 0 || text.charAt(quote - 1) == character);
    for (int k = at + 1; opens && k < head.size(); k++) {
      if (hasOddQuotes(head.get(k))) {
        return k;
      }
    }
    return at;
  }

  public static boolean hasOddQuotes(String text) {
    return text.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  /** Splits one record. One that cannot be split counts as one cell. */
  public List<String> cells(String text) {
    if (text.indexOf('"') < 0 && !text.isEmpty()) {
      return unquoted(this == BLANKS ? Cells.trimmed(text) : text);
    }
    if (this == BLANKS || text.isEmpty()) {
      return words(text);
    }
    try {
      return trimmed(parser().ofSingleCsvRecord(records(), text));
    } catch (CsvParseException e) {
      return List.of(text);
    }
  }

  private List<String> unquoted(String text) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int k = 0; k <= text.length(); k++) {
      if (k == text.length() || separates(text.charAt(k))) {
        if (k > start || this != BLANKS) {
          cells.add(Cells.trimmed(text.substring(start, k)));
        }
        start = k + 1;
      }
    }
    return cells;
  }

  private List<String> cellsOfRegularLines(List<String> texts) {
    List<Line> lines = split(texts);
    int width = usualWidth(lines.stream().filter(line -> line.cells().size() > 1).toList());
    List<Line> regular = lines.stream().filter(line -> line.cells().size() == width).toList();
    // Title lines can outnumber the rows of a short table, so only lines after the first count.
    int top = regular.isEmpty() ? 0 : lines.indexOf(regular.get(0));
    long divided = lines.stream().filter(line -> line.cells().size() > 1).count();
    return 2 * divided > lines.size() - top
        ? regular.stream().flatMap(line -> line.cells().stream()).toList()
        : List.of();
  }

  private CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(character)
        .skipEmptyLines(false)
        .trimWhitespacesAroundQuotes(true)
        .allowUnclosedQuote(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  private static CsvRecordHandler records() {
    return CsvRecordHandler.builder().maxFields(MOST_CELLS).build();
  }

  private static List<String> trimmed(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int k = 0; k < record.getFieldCount(); k++) {
      cells.add(Cells.trimmed(record.getField(k)));
    }
    return cells;
  }

  private static List<String> words(String text) {
    List<String> cells = new ArrayList<>();
    for (Matcher word = WORD.matcher(Cells.trimmed(text)); word.find(); ) {
      cells.add(
          Cells.trimmed(
              word.group(1) != null
                  ? word.group(1).replace("\\\"", "\"").replace("\"\"", "\"")
                  : word.group()));
    }
    return cells;
  }

  private static int digits(List<String> cells) {
    return cells.stream().filter(Numerals::isQuantity).mapToInt(String::length).sum();
  }

  private static boolean hasStuckNumbers(List<String> cells) {
    return cells.stream()
        .anyMatch(cell -> NUMBERS_WITH_BLANKS.matcher(cell).matches() && !Numerals.isNumber(cell));
  }
}
