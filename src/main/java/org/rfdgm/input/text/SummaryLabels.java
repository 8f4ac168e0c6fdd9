package org.rfdgm.input.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/** Recognizes the words and numbers of a spreadsheet's rows of totals and averages. */
@Internal
public final class SummaryLabels {
  private static final int LONGEST = 80;
  private static final Pattern TOTAL =
      label("(grand |sub[- ]?)?totals?|sums?|summe|gesamt|gesamtergebnis|somme|totaal|totale");
  private static final Pattern MEAN =
      label("averages?|avg|means?|mittelwert|durchschnitt|moyenne|promedio|media|gemiddelde");

  /** These only accompany the others. Excel labels a group's subtotal "North Total". */
  private static final Pattern OTHER =
      label(
          "min|max|minimum|maximum|median|count|std|std[ .]*dev|sd|standard deviation|variance|all"
              + "|overall|.+ (total|average|mean)|(total|sum|average|mean) .+");

  /** A number matches a sum if it is that sum rounded, but never by more than this share. */
  private static final double ROUGHEST = 0.05;

  private SummaryLabels() {}

  public static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  public static boolean isMean(String cell) {
    return MEAN.matcher(cell).matches();
  }

  /** Says whether the cell names a total, a mean or another statistic. */
  public static boolean isAny(String cell) {
    return isWorded(cell, 0, cell.length())
        && (isTotal(cell) || isMean(cell) || OTHER.matcher(cell).matches());
  }

  /** Says the same of one of a line's cells. */
  public static boolean isAny(Line line, int column) {
    return isWorded(line.source(column), line.from(column), line.to(column))
        && isAny(line.cell(column));
  }

  private static boolean isWorded(String text, int from, int to) {
    return to - from > 1
        && to - from <= LONGEST
        && (isLetter(text.charAt(from)) || isLetter(text.charAt(to - 2)));
  }

  private static boolean isLetter(char c) {
    return c > '9' && Character.isLetter(c);
  }

  /** Says whether a finite number is another one, cut to the digits that a spreadsheet shows. */
  public static boolean isRounded(double shown, double exact) {
    int decimals = Math.max(0, BigDecimal.valueOf(shown).stripTrailingZeros().scale());
    double lastDigit = Math.max(StrictMath.pow(10, -decimals), 1e-9 * Math.abs(shown));
    return Math.abs(shown - exact) <= Math.min(lastDigit, ROUGHEST * Math.abs(shown));
  }

  private static Pattern label(String words) {
    return Pattern.compile("(?i)(" + words + ")[.:]?");
  }
}
