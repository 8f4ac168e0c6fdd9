package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.input.time.Dates;

/** How a network's file writes its records and its comments. */
final class NetworkLines implements Records.Syntax {
  private static final int SAMPLE_LINES = 1_000;

  private static final int SAMPLE_CHARACTERS = 1_000_000;

  private static final char NO_BREAK_SPACE = 0xA0;

  /** Excel's hint at the delimiter, and the fences and rules of Markdown. */
  private static final Pattern DECORATION =
      Pattern.compile("\"?sep=.\"?|```.*|(?=.*(--|==))[-+|=:,;\\s]++");

  /** Numbers with blanks between them, other than one number with its thousands set apart. */
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile("(?![0-9]{1,3}( [0-9]{3}){1,6}([.,][0-9]+)?$)[0-9.]++\\s[0-9.,\\s]*+");

  private static final Pattern END_OF_TIME =
      Pattern.compile("(?i)[ap]m|utc|gmt|[+-]\\d\\d:?\\d\\d");
  private static final Pattern ONE_WORD = Pattern.compile("[^\\s,;|\"]++|\\([^()]*+\\)");
  private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\b");

  private final TextFile text;
  private final List<String> head;
  private final int leastCells;
  private final boolean zoned;
  private final Delimiter delimiter;
  private final Predicate<List<String>> isHashRow;
  private final boolean hashIds;

  /** A record has at least {@code leastCells}, so no comment starts among them. */
  NetworkLines(TextFile text, @Nullable Delimiter given, int leastCells) {
    this.text = text;
    this.leastCells = leastCells;
    head = head(text);
    // One line cannot tell the zone EST from Estonia.
    zoned =
        head.stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !looksLikeComment(line) && line.contains(":"))
            .allMatch(Dates::namesZone);
    delimiter = text.isSheet() ? Delimiter.TAB : given != null ? given : detected();
    isHashRow = cells -> false;
    hashIds = false;
  }

  private NetworkLines(NetworkLines plain, Predicate<List<String>> isHashRow) {
    text = plain.text;
    head = plain.head;
    leastCells = plain.leastCells;
    zoned = plain.zoned;
    delimiter = plain.delimiter;
    this.isHashRow = isHashRow;
    hashIds = true;
  }

  /** Returns these lines for a file whose ids can start with #, given the test for such a row. */
  NetworkLines withHashIds(Predicate<List<String>> isRow) {
    return new NetworkLines(this, isRow);
  }

  TextFile text() {
    return text;
  }

  Delimiter delimiter() {
    return delimiter;
  }

  /** Returns the file's first lines as text, which reach past its opening comments. */
  List<String> head() {
    return head;
  }

  /** Returns the comments above the first record. */
  List<String> openingComments() {
    return head.stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .takeWhile(this::isComment)
        .toList();
  }

  /** Returns the words of KONECT's first line, such as sym and dynamic, or none for other files. */
  List<String> konectWords() {
    List<String> comments = openingComments();
    return !comments.isEmpty() && KONECT.matcher(comments.get(0)).lookingAt()
        ? List.of(comments.get(0).split("[%\\s]+", 0))
        : List.of();
  }

  /** Says whether the file opens as NetworkX's adjacency lists do: with a command and the time. */
  boolean hasNetworkxStamp() {
    return head.size() > 1 && head.get(0).startsWith("#") && head.get(1).startsWith("# GMT ");
  }

  /** Returns the first records. */
  List<Line> sample() {
    return Records.sample(text, this, head);
  }

  /** Streams the records, and returns the counts of the other lines. */
  Records.Skipped forEach(Consumer<Line> action) {
    return Records.read(text, this, 1, action);
  }

  @Override
  public boolean isComment(String text) {
    String line = text.strip();
    return looksLikeComment(line)
        && !(hashIds && startsLikeHashId(line) && isHashRow.test(cells(line)));
  }

  @Override
  public boolean continues(String line) {
    return delimiter.endsInsideQuotes(delimiter == Delimiter.BLANKS ? withoutRemark(line) : line);
  }

  @Override
  public Line cut(long number, String record) {
    return new Line(number, cells(record));
  }

  /** Returns one record's cells, without the empty ones at its end. */
  List<String> cells(String record) {
    return cells(record, delimiter);
  }

  /** Cuts a line, such as a comment that names the columns, at whatever delimiter suits it. */
  List<String> cellsOfLoneLine(String line) {
    return cells(line, suiting(List.of(line)));
  }

  /** Says whether a line starts with # in a way that an id could. */
  static boolean startsLikeHashId(String line) {
    return line.length() > 1 && line.charAt(0) == '#' && "# \t,;|!".indexOf(line.charAt(1)) < 0;
  }

  private List<String> cells(String record, Delimiter between) {
    NetworkxSyntax python = NetworkxSyntax.of(record.replace(NO_BREAK_SPACE, ' '));
    String quoted = python.quoted(between);
    List<String> cells =
        between == Delimiter.BLANKS
            ? withTimesJoined(between.cells(withoutRemark(quoted)))
            : between.cells(quoted);
    List<String> filled = new ArrayList<>(cells.subList(0, new Line(0, cells).extent()));
    if (python.weight() != null) {
      filled.add(python.weight());
    }
    return filled;
  }

  /** Between blanks, a comment may follow a record's cells. */
  private String withoutRemark(String line) {
    for (int k = 1; k < line.length(); k++) {
      char c = line.charAt(k);
      if ((c == '%' || (c == '#' && !(hashIds && startsLikeHashId(line.substring(k)))))
          && Delimiter.BLANKS.separates(line.charAt(k - 1))
          && !Delimiter.hasOddQuotes(line.substring(0, k))) {
        if (withTimesJoined(Delimiter.BLANKS.cells(line.substring(0, k))).size() >= leastCells) {
          boolean error = Cells.isFormulaError(Delimiter.BLANKS.cells(line.substring(k)).get(0));
          return error ? line : line.substring(0, k);
        }
      }
    }
    return line;
  }

  /** Between blanks, a date, the time of day and the zone are one cell. */
  private List<String> withTimesJoined(List<String> words) {
    List<String> cells = new ArrayList<>();
    for (String word : words) {
      String last = cells.isEmpty() ? "" : cells.get(cells.size() - 1);
      boolean continues =
          last.indexOf(':') < 0
              ? word.indexOf(':') > 0
              : zoned || END_OF_TIME.matcher(word).matches();
      if (continues && Dates.isWrittenAsTime(last + " " + word)) {
        cells.set(cells.size() - 1, last + " " + word);
      } else {
        cells.add(word);
      }
    }
    return cells;
  }

  private Delimiter detected() {
    if (head.stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> KONECT.matcher(line.strip()).lookingAt())) {
      return Delimiter.BLANKS;
    }
    List<String> lines = head.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    List<String> data =
        head.stream().filter(line -> !line.isBlank() && !looksLikeComment(line.strip())).toList();
    return suiting(
        data.isEmpty() ? lines.stream().filter(NetworkLines::startsLikeHashId).toList() : data);
  }

  /** Picks the delimiter that cuts most of these lines, and leaves no two numbers in one cell. */
  private Delimiter suiting(List<String> lines) {
    for (String line : lines) {
      Delimiter beforeDict = NetworkxSyntax.of(line).delimiter();
      if (beforeDict != null) {
        return beforeDict;
      }
    }
    // An adjacency list has many lines of one word, which speak for no delimiter.
    List<String> divisible =
        lines.stream().filter(line -> !ONE_WORD.matcher(line).matches()).toList();
    for (Delimiter candidate : Delimiter.values()) {
      if (candidate != Delimiter.BLANKS) {
        List<String> records = candidate.records(divisible);
        long cut = records.stream().filter(line -> isWellCut(cells(line, candidate))).count();
        if (2 * cut > records.size()) {
          return candidate;
        }
      }
    }
    return Delimiter.BLANKS;
  }

  private static boolean isWellCut(List<String> cells) {
    return cells.size() > 1
        && cells.stream()
            .noneMatch(
                cell ->
                    SEVERAL_NUMBERS.matcher(cell).matches()
                        || cell.contains(" \"(")
                        || (cell.startsWith("(") && !cell.contains(")")));
  }

  private static boolean looksLikeComment(String line) {
    char first = line.charAt(0);
    if (first == '#') {
      return !Cells.isFormulaError(line.split("[\\s,;|]", 2)[0]) || line.startsWith("##");
    }
    return first == '%'
        || line.startsWith("//")
        || Cells.isFrame(line)
        || ("\"s`-+|=".indexOf(first) >= 0 && DECORATION.matcher(line).matches());
  }

  private static List<String> head(TextFile text) {
    int size = Math.max(1, text.head(SAMPLE_LINES, SAMPLE_CHARACTERS).size());
    for (int count = size; ; count *= 4) {
      List<String> head = text.head(count);
      long top =
          head.stream()
              .map(String::strip)
              .takeWhile(line -> line.isEmpty() || looksLikeComment(line))
              .count();
      if (top < count) {
        return top == 0 ? head : text.head((int) top + size);
      }
    }
  }
}
