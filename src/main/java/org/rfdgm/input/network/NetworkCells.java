package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.rfdgm.input.text.Cells;

/** Cuts the lines of a network's file into cells, and reads the numbers in them. */
final class NetworkCells {
  /** Stands for any run of spaces and tabs, which some published traces mix within a line. */
  private static final char BLANKS = ' ';

  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]++[.,]?[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]{1,3})?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9][0-9]{0,2},[0-9]{3}");

  /** Numbers with blanks between them, other than one number with its thousands set apart. */
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile("(?![0-9]{1,3}( [0-9]{3}){1,6}([.,][0-9]+)?$)[0-9.]++\\s[0-9.,\\s]*+");

  /** What spreadsheets and data frames write for a value that they lack. */
  private static final Set<String> MISSING = Set.of("NaN", "nan", "n/a", "N/A", "?");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]{3,6}[!?])");

  private static final Pattern DATE = Pattern.compile("[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}");
  private static final Pattern NETWORKX_WEIGHT = Pattern.compile("'weight': ([^,}]++)");
  private static final Pattern NETWORKX_EDGE = Pattern.compile("[^\\s,;]++ \\S++ \\{.*");
  private static final int DATE_LENGTH = 10;

  private final char separator;

  private NetworkCells(char separator) {
    this.separator = separator;
  }

  /** Picks the separator that cuts most of these lines, and leaves no two numbers in one cell. */
  static NetworkCells suiting(List<String> lines) {
    if (lines.stream().anyMatch(line -> NETWORKX_EDGE.matcher(line).matches())) {
      return new NetworkCells(BLANKS);
    }
    for (char separator : SEPARATORS) {
      NetworkCells cells = new NetworkCells(separator);
      long cut = lines.stream().map(cells::split).filter(NetworkCells::isWellCut).count();
      if (2 * cut > lines.size()) {
        return cells;
      }
    }
    return new NetworkCells(BLANKS);
  }

  private static boolean isWellCut(List<String> cells) {
    return cells.size() > 1
        && cells.stream().noneMatch(cell -> SEVERAL_NUMBERS.matcher(cell).matches());
  }

  /** Returns the cells without padding and quotes, and without the empty ones at the end. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = skipPadding(line, 0);
    while (at < line.length() && !startsRemark(line, at, cells.size())) {
      int closing = closingQuote(line, at);
      int end = endOfCell(line, closing < 0 ? at : closing);
      String cell =
          closing < 0
              ? line.substring(at, end)
              : line.substring(at + 1, closing).replace("\"\"", "\"");
      add(Cells.trimmed(cell).replace(NO_BREAK_SPACE, ' '), cells);
      at = skipPadding(line, end + 1);
    }
    if (line.startsWith("{", at)) {
      NETWORKX_WEIGHT.matcher(line).results().limit(1).forEach(found -> cells.add(found.group(1)));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Returns the cell with a decimal point for its decimal comma, if it surely has one. */
  String withPoint(String cell) {
    boolean decimalComma =
        cell.indexOf(',') >= 0 && (separator == ';' || !THOUSANDS.matcher(cell).matches());
    return decimalComma ? cell.replace(',', '.') : cell;
  }

  /** Returns the finite number that a text with a decimal point spells, or else NaN. */
  static double number(String text) {
    double number = isNumber(text) && text.indexOf(',') < 0 ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell) || startsWithSpreadsheetError(cell);
  }

  static boolean startsWithSpreadsheetError(String text) {
    return text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  static boolean isNumberOrDate(String cell) {
    return isNumber(cell) || DATE.matcher(cell).lookingAt();
  }

  /** Between blanks, a date and the time of day after it are one cell. */
  private void add(String cell, List<String> cells) {
    int last = cells.size() - 1;
    if (separator == BLANKS
        && last >= 0
        && cells.get(last).length() == DATE_LENGTH
        && cell.indexOf(':') == 2
        && DATE.matcher(cells.get(last)).matches()) {
      cells.set(last, cells.get(last) + " " + cell);
    } else {
      cells.add(cell);
    }
  }

  /** After a link's two ends may come a comment, or the attributes that NetworkX writes. */
  private boolean startsRemark(String line, int at, int cellsBefore) {
    return separator == BLANKS && cellsBefore >= 2 && "#%{".indexOf(line.charAt(at)) >= 0;
  }

  /** Returns -1 unless the whole cell that starts here is in quotes. */
  private int closingQuote(String line, int at) {
    if (line.charAt(at) != '"') {
      return -1;
    }
    int quote = line.indexOf('"', at + 1);
    while (quote >= 0 && line.startsWith("\"\"", quote)) {
      quote = line.indexOf('"', quote + 2);
    }
    return quote >= 0 && skipPadding(line, quote + 1) >= endOfCell(line, quote) ? quote : -1;
  }

  private int endOfCell(String line, int from) {
    int at = from;
    while (at < line.length()
        && !(separator == BLANKS ? isBlank(line.charAt(at)) : line.charAt(at) == separator)) {
      at++;
    }
    return at;
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && isBlank(line.charAt(at))
        && (separator == BLANKS || line.charAt(at) != separator)) {
      at++;
    }
    return at;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == NO_BREAK_SPACE;
  }
}
