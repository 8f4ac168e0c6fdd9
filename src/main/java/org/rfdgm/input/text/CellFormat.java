package org.rfdgm.input.text;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a workbook's cell shows of its number. Only this tells a date or a time from a count of
 * days.
 */
record CellFormat(boolean date, boolean clock) {
  static final CellFormat NUMBER = new CellFormat(false, false);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|e[-+]");
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int LAST_DAY = 2_958_465;
  private static final int MOST_PLAIN_DIGITS = 30;

  /** Workbooks count a 29 February 1900, which is this day. */
  private static final int FALSE_LEAP_DAY = 60;

  /** Reads a format's code. An e is the year of an era, as in Japan. */
  static CellFormat of(String code) {
    String letters = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean clock = letters.contains("h") || letters.contains("s");
    return new CellFormat(letters.matches(".*[yde].*") || (!clock && letters.contains("m")), clock);
  }

  /**
   * Returns a format that a workbook may use without giving its code. From 27 on they are East
   * Asian or Thai, but for 37 to 49.
   */
  static CellFormat builtIn(int id) {
    boolean clock =
        within(id, 18, 22) || within(id, 32, 33) || within(id, 45, 47) || within(id, 75, 80);
    boolean date =
        within(id, 14, 17)
            || id == 22
            || within(id, 27, 31)
            || within(id, 34, 36)
            || within(id, 50, 58)
            || within(id, 71, 74)
            || id == 77
            || id == 81;
    return new CellFormat(date, clock);
  }

  /** Version 0.2.0 took these for formats of plain numbers. */
  static boolean isEastAsian(int id) {
    return within(id, 27, 36) || id >= 50;
  }

  private static boolean within(int id, int first, int last) {
    return first <= id && id <= last;
  }

  /** Returns a number with all its digits, or a date or time in the form of ISO 8601. */
  String text(BigDecimal number, boolean from1904) {
    double days = date || clock ? number.doubleValue() : -1;
    if (days < 0 || days > LAST_DAY) {
      BigDecimal bare = number.stripTrailingZeros();
      return Math.abs((long) bare.scale()) > MOST_PLAIN_DIGITS
          ? bare.toString()
          : bare.toPlainString();
    }
    if (date) {
      LocalDate origin =
          from1904
              ? LocalDate.of(1904, 1, 1)
              : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY + 1 ? 31 : 30);
      LocalDateTime time =
          origin
              .plusDays((long) days)
              .atStartOfDay()
              .plus(Math.round(days % 1 * MILLIS_PER_DAY), ChronoUnit.MILLIS);
      return time.format(
          clock || days % 1 != 0
              ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
              : DateTimeFormatter.ISO_LOCAL_DATE);
    }
    long millis = Math.round(days * MILLIS_PER_DAY);
    long seconds = millis / 1000;
    return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
  }
}
