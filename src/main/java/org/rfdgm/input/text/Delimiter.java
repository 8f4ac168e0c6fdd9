package org.rfdgm.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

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
    int most = 0;
    for (Delimiter candidate : values()) {
      if (candidate == BLANKS && most > 0 && !hasStuckNumbers(bestCells)) {
        break;
      }
      List<String> cells = candidate.cellsOfRegularLines(lines);
      int digits = digits(cells);
      if (digits > most || (bestCells.isEmpty() && !cells.isEmpty())) {
        best = candidate;
        bestCells = cells;
        most = digits;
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
        mayOpen = separates(c) || (mayOpen && c <= ' ');
      }
    }
    return quoted;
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
    return Objects.requireNonNullElseGet(cut(text), () -> List.of(text));
  }

  /** Splits one record, or returns null if a quote is not closed or text follows a closing one. */
  public @Nullable List<String> cut(String text) {
    if (this == BLANKS || text.isEmpty()) {
      return words(Cells.trimmed(text));
    }
    return text.indexOf('"') < 0 ? cutPlain(text) : cutQuoted(text);
  }

  private Spans cutPlain(String text) {
    Spans cells = new Spans(text);
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      end = cellEnd(text, start);
      cells.add(start, end);
    }
    return cells;
  }

  private int cellEnd(String text, int from) {
    int end = text.indexOf(character, from);
    return end < 0 ? text.length() : end;
  }

  private @Nullable List<String> cutQuoted(String text) {
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = afterPadding(text, start);
      if (text.startsWith("\"", end)) {
        int close = text.indexOf('"', end + 1);
        while (close >= 0 && text.startsWith("\"", close + 1)) {
          close = text.indexOf('"', close + 2);
        }
        if (close < 0) {
          return null;
        }
        cells.add(Cells.trimmed(text.substring(end + 1, close).replace("\"\"", "\"")));
        end = afterPadding(text, close + 1);
        if (end < text.length() && text.charAt(end) != character) {
          return null;
        }
      } else {
        end = cellEnd(text, end);
        cells.add(Cells.trimmed(text.substring(start, end)));
      }
      start = end + 1;
    }
    return cells;
  }

  private int afterPadding(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ' && text.charAt(at) != character) {
      at++;
    }
    return at;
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

  private static List<String> words(String text) {
    if (text.indexOf('"') < 0) {
      Spans words = new Spans(text);
      for (int start = 0, end = 0; end <= text.length(); end++) {
        if (end == text.length() || BLANKS.separates(text.charAt(end))) {
          if (start < end) {
            words.add(start, end);
          }
          start = end + 1;
        }
      }
      return words;
    }
    List<String> cells = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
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
        .anyMatch(cell -> !Numerals.isNumber(cell) && NUMBERS_WITH_BLANKS.matcher(cell).matches());
  }
}
