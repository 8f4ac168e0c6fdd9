package org.rfdgm.input.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell as a spreadsheet formats it, taken apart.
 *
 * @param number the rest of the cell, with its sign in front; it need not be a number
 * @param unit a sign of percent or of a currency, or empty
 */
record FormattedNumber(String number, String unit) {
  private static final String MONEY = "(?:[A-Z]{0,2}\\$|\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR)";
  private static final String DIGITS = "[0-9.,](?:[0-9.,' ]*[0-9.,])?";
  private static final Pattern UNIT_FIRST =
      Pattern.compile("(?<sign>[-+]?)(?<unit>" + MONEY + ") *(?<number>[-+]?" + DIGITS + ")");
  private static final Pattern UNIT_LAST =
      Pattern.compile(
          "(?<sign>[-+]?)(?<number>" + DIGITS + "(?:[eE][-+]?[0-9]+)?) *(?<unit>%|" + MONEY + ")");

  /** Accountants write a negative amount as (5.00), ($5.00) or $(5.00), and SAP as 5.00-. */
  private static final Pattern BRACKETED =
      Pattern.compile("(" + MONEY + ")? *\\(([^-+()]++)\\) *(" + MONEY + ")?");

  private static final int LONGEST = 60;

  static FormattedNumber of(String cell) {
    if (isBare(cell) || cell.length() > LONGEST) {
      return new FormattedNumber(cell, "");
    }
    Matcher bracketed = BRACKETED.matcher(cell);
    String signed = bracketed.matches() ? bracketed.replaceFirst("-$1$2$3") : cell;
    signed = signed.endsWith("-") ? "-" + signed.substring(0, signed.length() - 1) : signed;
    for (Pattern form : new Pattern[] {UNIT_FIRST, UNIT_LAST}) {
      Matcher parts = form.matcher(signed);
      if (parts.matches()) {
        return new FormattedNumber(
            parts.group("sign") + parts.group("number"), parts.group("unit"));
      }
    }
    return new FormattedNumber(signed, "");
  }

  /** A quick test that passes the usual number, and no cell that has a unit. */
  static boolean isBare(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      if ((c < '+' || c > '9') && c != 'e') {
        return false;
      }
    }
    return !cell.endsWith("-");
  }
}
