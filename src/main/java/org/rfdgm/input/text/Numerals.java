package org.rfdgm.input.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Reads the numbers of one file, whichever decimal mark it uses. A cell such as 2,5 or 1,234.5
 * settles the mark. A cell such as 1,234 does not: until the mark is known it is read as a
 * fraction, and {@link #mustReread()} tells whether that turned out wrong. Percentages, amounts of
 * money and truth values are numbers too.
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
      return form.matcher(cell).matches() ? Double.parseDouble(digits(cell)) : Double.NaN;
    }

    private String digits(String cell) {
      String digits = cell.replace(String.valueOf(grouping), "").replace(" ", "").replace("'", "");
      return digits.replace(decimal, '.');
    }
  }

  private record Cell(long line, String text) {}

  /** Below this, a count of units and its power of ten are both exact as doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  /** A digit is never taken for a decimal mark. */
  private static final char NO_MARK = '0';

  private static final char MINUS_SIGN = 0x2212;
  private static final int FULL_WIDTH = 0xFEE0;
  private static final char APOSTROPHE = 0x2019;

  private static final Map<String, Double> TRUTHS =
      Map.of("true", 1.0, "yes", 1.0, "false", 0.0, "no", 0.0);

  private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}([eE].*)?");

  private final TextFile file;
  private final String key;
  private final Set<String> conversions = new TreeSet<>();
  private @Nullable Mark mark;
  private @Nullable Cell evidence;
  private @Nullable Cell doubtfulPoint;
  private @Nullable Cell doubtfulComma;

  /** Reads the numbers of a table. */
  public Numerals(TextFile file, @Nullable Mark given) {
    this(file, given, "problem.decimal");
  }

  /** {@code key} is the path of the key that gives the mark, for messages. */
  public Numerals(TextFile file, @Nullable Mark given, String key) {
    this.file = file;
    this.mark = given;
    this.key = key;
  }

  /** Says whether {@link #parse} reads the cell: a number, a quantity or a truth value. */
  public static boolean isValue(String cell) {
    return isQuantity(cell) || isTruth(cell);
  }

  /** Says whether the cell is a number, perhaps with a sign of percent or of a currency. */
  public static boolean isQuantity(String cell) {
    // A line of (1), (2), ... below a header numbers the columns.
    return !(cell.length() <= 4 && cell.startsWith("("))
        && isNumber(FormattedNumber.of(plain(cell)).number());
  }

  /** Says whether the cell is TRUE, FALSE, yes or no, in any letter case. */
  public static boolean isTruth(String cell) {
    return TRUTHS.containsKey(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a quantity's sign of percent or currency, which is empty for a bare number. */
  public static String unit(String cell) {
    return FormattedNumber.isBare(cell) ? "" : FormattedNumber.of(plain(cell)).unit();
  }

  /** Says whether the cell is a bare number under either mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(either(cell));
  }

  /** Reads a cell with no file to tell the mark; NaN if it is not a number. */
  public static double either(String cell) {
    double simple = simple(cell, 0, cell.length(), Mark.POINT.decimal);
    if (!Double.isNaN(simple)) {
      return simple;
    }
    String plain = plain(cell);
    double value = Mark.POINT.value(plain);
    return Double.isNaN(value) ? Mark.COMMA.value(plain) : value;
  }

  /** Returns the cell's value, or NaN if it is not a number. */
  public double parse(String cell, long line) {
    double simple = simple(cell, 0, cell.length());
    if (!Double.isNaN(simple)) {
      return simple;
    }
    FormattedNumber quantity = FormattedNumber.of(plain(cell));
    double value = bare(cell, quantity.number(), line);
    if (Double.isNaN(value)) {
      return truth(cell);
    }
    if (!quantity.unit().equals("%") || !Double.isFinite(value)) {
      return value;
    }
    conversions.add("percentages divided by 100");
    // Dividing the double would round twice, and 29.1% would differ from 0.291.
    return BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
  }

  /** As {@link #parse}, for the usual cell alone: digits, a known decimal mark and an exponent. */
  public double simple(Line line, int column) {
    return simple(line.source(column), line.from(column), line.to(column));
  }

  /** Does the same for a part of a text. */
  public double simple(String text, int from, int to) {
    return simple(text, from, to, mark == null ? NO_MARK : mark.decimal);
  }

  /** Returns a bare number with all its digits, or null if the cell is not one. */
  public @Nullable BigDecimal exact(String cell, long line) {
    String plain = plain(cell);
    double whole = simple(cell, 0, cell.length(), NO_MARK);
    double value = Double.isNaN(whole) ? bare(cell, plain, line) : whole;
    if (!Double.isFinite(value)) {
      return null;
    }
    boolean byPoint = plain.indexOf(',') < 0 && plain.indexOf('.') < 0;
    byPoint = byPoint || Double.compare(Mark.POINT.value(plain), value) == 0;
    try {
      return new BigDecimal((byPoint ? Mark.POINT : Mark.COMMA).digits(plain));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private double truth(String cell) {
    if (!isTruth(cell)) {
      return Double.NaN;
    }
    conversions.add("true and yes read as 1, false and no as 0");
    return TRUTHS.getOrDefault(cell.toLowerCase(Locale.ROOT), Double.NaN);
  }

  private double bare(String cell, String plain, long line) {
    if (file.isSheet() && plain.indexOf(',') < 0) {
      return Mark.POINT.value(plain);
    }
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

  /** Says whether the cell's value depends on a mark that is not known yet. */
  public boolean isInDoubt(String cell) {
    return mark == null
        && (cell.indexOf(',') >= 0 || (cell.indexOf('.') >= 0 && !file.isSheet()))
        && DOUBTFUL.matcher(FormattedNumber.of(plain(cell)).number()).matches();
  }

  /**
   * Settles the mark once every cell has been parsed. Semicolons stand between cells where the
   * comma marks decimals; elsewhere a comma that no cell explains is refused.
   */
  public void settle(Delimiter delimiter) {
    if (mark == null && doubtfulComma != null && delimiter == Delimiter.SEMICOLON) {
      mark = Mark.COMMA;
      evidence = doubtfulComma;
    }
    mustReread();
  }

  /** Says, at the end of the file, whether a guess was wrong. This object then reads it rightly. */
  public boolean mustReread() {
    if (mark == null && doubtfulComma != null) {
      throw file.error(
          doubtfulComma.line(),
          Text.quote(doubtfulComma.text())
              + " is ambiguous: the comma may mark decimals or thousands; set "
              + key
              + " = comma or point");
    }
    return mark == Mark.POINT ? doubtfulComma != null : mark != null && doubtfulPoint != null;
  }

  /** Returns what the summary should say about the numbers, or null if they are the usual ones. */
  public @Nullable String remark(Delimiter delimiter) {
    List<String> remarks = new ArrayList<>();
    if (mark == Mark.COMMA) {
      remarks.add("decimal commas");
    } else if (mark == null && doubtfulPoint != null && delimiter == Delimiter.SEMICOLON) {
      remarks.add(
          "the point in " + doubtfulPoint.text() + " taken as decimal (else set decimal = comma)");
    }
    remarks.addAll(conversions);
    return remarks.isEmpty() ? null : String.join(", ", remarks);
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

  /** Rounds correctly either way, so the bits are those of {@link Double#parseDouble}. */
  private static double simple(String text, int from, int to, char decimal) {
    char sign = from < to ? text.charAt(from) : '0';
    int first = sign == '-' || sign == '+' ? from + 1 : from;
    int point = -1;
    long units = 0;
    int end = first;
    for (; end < to; end++) {
      char c = text.charAt(end);
      if (c >= '0' && c <= '9') {
        units = 10 * units + (c - '0');
      } else if (c == decimal && point < 0) {
        point = end;
      } else {
        break;
      }
    }
    int digits = end - first - (point < 0 ? 0 : 1);
    if (digits == 0 || (end < to && !isExponent(text, end, to))) {
      return Double.NaN;
    }
    if (end < to || digits > EXACT_DIGITS) {
      return NumberInput.parseDouble(text.substring(from, to).replace(',', '.'), true);
    }
    return (double) units / POWERS_OF_TEN[point < 0 ? 0 : to - 1 - point] * (sign == '-' ? -1 : 1);
  }

  private static boolean isExponent(String text, int from, int to) {
    int first = from + 1 < to && "+-".indexOf(text.charAt(from + 1)) >= 0 ? from + 2 : from + 1;
    int end = first;
    while (end < to && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return "eE".indexOf(text.charAt(from)) >= 0 && first < end && end == to;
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
