package org.rfdgm.input.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * Reads the numbers of one file, whichever decimal mark it uses. A cell such as 2,5 or 1,234.5
 * settles the mark. A cell such as 1,234 does not: until the mark is known it is read as a
 * fraction, and {@link #mustReread()} tells whether that turned out wrong.
 */
@Internal
public final class Numerals {
  /** A way to write numbers. */
  public enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final char grouping;
    private final Pattern form;

    Mark(char decimal, char grouping) {
      this.decimal = decimal;
      this.grouping = grouping;
      String whole = "(?:[1-9]\\d{0,2}(?:[ '" + grouping + "]\\d{3})++|\\d++)";
      String point = "[" + decimal + "]";
      this.form =
          Pattern.compile(
              "[+-]?(?:"
                  + whole
                  + "(?:"
                  + point
                  + "\\d*+)?|"
                  + point
                  + "\\d++)(?:[eE][+-]?\\d++)?");
    }

    /** Returns NaN unless the cell is a number written this way. */
    private double value(String cell) {
      if (!form.matcher(cell).matches()) {
        return Double.NaN;
      }
      String digits = cell.replace(String.valueOf(grouping), "").replace(" ", "").replace("'", "");
      return Double.parseDouble(digits.replace(decimal, '.'));
    }
  }

  private record Cell(long line, String text) {}

  /** Below this, a count of units and its power of ten are both exact as doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final char MINUS_SIGN = 0x2212;
  private static final int FULL_WIDTH = 0xFEE0;
  private static final char APOSTROPHE = 0x2019;

  private final TextFile file;
  private @Nullable Mark mark;
  private @Nullable Cell evidence;
  private @Nullable Cell doubtfulPoint;
  private @Nullable Cell doubtfulComma;

  public Numerals(TextFile file, @Nullable Mark given) {
    this.file = file;
    this.mark = given;
  }

  /** Says whether the cell is a number under either mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(either(cell));
  }

  /** Reads a cell with no file to tell the mark; NaN if it is not a number. */
  public static double either(String cell) {
    String plain = plain(cell);
    double value = Mark.POINT.value(plain);
    return Double.isNaN(value) ? Mark.COMMA.value(plain) : value;
  }

  /** Returns the cell's value, or NaN if it is not a number. */
  public double parse(String cell, long line) {
    double simple = simple(cell, mark == null ? '0' : mark.decimal);
    if (!Double.isNaN(simple)) {
      return simple;
    }
    String plain = plain(cell);
    if (mark == null) {
      return unsettled(plain, line);
    }
    double value = mark.value(plain);
    if (Double.isNaN(value) && isNumber(plain)) {
      String reason =
          evidence == null
              ? "the key `decimal`"
              : Text.quote(evidence.text()) + " on line " + evidence.line();
      throw file.error(
          line, Text.quote(cell) + " has another decimal mark than " + reason + "; use one mark");
    }
    return value;
  }

  /** Says, at the end of the file, whether a guess was wrong. This object then reads it rightly. */
  public boolean mustReread() {
    if (mark == null && doubtfulComma != null) {
      throw file.error(
          doubtfulComma.line(),
          Text.quote(doubtfulComma.text())
              + " is ambiguous: the comma may mark decimals or thousands; set problem.decimal ="
              + " comma or point");
    }
    return mark == Mark.POINT ? doubtfulComma != null : mark != null && doubtfulPoint != null;
  }

  /** Returns what the summary should say about the mark, or null if it is the usual one. */
  public @Nullable String remark(Delimiter delimiter) {
    if (mark == Mark.COMMA) {
      return "decimal commas";
    }
    return mark == null && doubtfulPoint != null && delimiter == Delimiter.SEMICOLON
        ? "the point in " + doubtfulPoint.text() + " taken as decimal (else set decimal = comma)"
        : null;
  }

  private double unsettled(String plain, long line) {
    double byPoint = Mark.POINT.value(plain);
    double byComma = Mark.COMMA.value(plain);
    if (Double.isNaN(byPoint) != Double.isNaN(byComma)) {
      mark = Double.isNaN(byComma) ? Mark.POINT : Mark.COMMA;
      evidence = new Cell(line, plain);
      return mark == Mark.POINT ? byPoint : byComma;
    }
    if (Double.compare(byPoint, byComma) == 0) {
      return byPoint;
    }
    if (plain.indexOf('.') >= 0) {
      doubtfulPoint = doubtfulPoint == null ? new Cell(line, plain) : doubtfulPoint;
      return byPoint;
    }
    doubtfulComma = doubtfulComma == null ? new Cell(line, plain) : doubtfulComma;
    return byComma;
  }

  /**
   * Reads the usual short cell without allocating, or returns NaN. One division of two exact
   * doubles rounds correctly, so the bits are those of {@link Double#parseDouble}.
   */
  private static double simple(String cell, char decimal) {
    boolean negative = cell.startsWith("-");
    long units = 0;
    long scale = 0;
    int digits = 0;
    for (int k = negative ? 1 : 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      if (c >= '0' && c <= '9' && ++digits <= EXACT_DIGITS) {
        units = 10 * units + (c - '0');
        scale *= 10;
      } else if (c == decimal && scale == 0 && digits <= EXACT_DIGITS) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    double value = digits == 0 ? Double.NaN : (double) units / (double) Math.max(1, scale);
    return negative ? -value : value;
  }

  /** Respells typographic signs. Unicode's own folding would turn a 10 with a raised 2 into 102. */
  private static String plain(String cell) {
    char[] plain = cell.toCharArray();
    for (int k = 0; k < plain.length; k++) {
      char c = plain[k];
      if (c >= FULL_WIDTH + '!' && c <= FULL_WIDTH + '~') {
        plain[k] = (char) (c - FULL_WIDTH);
      } else if (c > '~') {
        plain[k] = c == MINUS_SIGN ? '-' : c == APOSTROPHE || Character.isSpaceChar(c) ? ' ' : c;
      }
    }
    return new String(plain);
  }
}
