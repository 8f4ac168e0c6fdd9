package org.rfdgm.input.time;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.support.Internal;

/**
 * Reads dates, with or without a time of day, as seconds since 1970. Without an offset a time is
 * taken as UTC, never in the machine's zone.
 */
@Internal
public final class Dates {
  /** The order of the parts of a date such as 01/02/03, which does not show it. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private static final String CLOCK =
      "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?"
          + " ?(?:(?<half>[ap])\\.?m\\.?)?";
  private static final String BARE_CLOCK =
      "(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?)?(?<half>)";

  /** Oracle sets the parts of a time apart with points. */
  private static final String DOTTED_CLOCK =
      CLOCK.replace("):(", ")[.](").replace("(?::(", "(?:[.](");

  /** Hours ahead of UTC. Where a name has two meanings, the times of a trace still shift alike. */
  private static final Map<String, Integer> ZONE_NAMES =
      Map.ofEntries(
          Map.entry("wet", 0),
          Map.entry("west", 1),
          Map.entry("bst", 1),
          Map.entry("cet", 1),
          Map.entry("cest", 2),
          Map.entry("eet", 2),
          Map.entry("eest", 3),
          Map.entry("jst", 9),
          Map.entry("aest", 10),
          Map.entry("aedt", 11),
          Map.entry("est", -5),
          Map.entry("edt", -4),
          Map.entry("cst", -6),
          Map.entry("cdt", -5),
          Map.entry("mst", -7),
          Map.entry("mdt", -6),
          Map.entry("pst", -8),
          Map.entry("pdt", -7));

  private static final String ZONE_NAME = "(?<zone>" + String.join("|", ZONE_NAMES.keySet()) + ")";
  private static final String ZONE =
      " ?(?:z|utc|gmt|"
          + ZONE_NAME
          + ")? ?(?<offset>[+-]\\d{1,2}(?::?\\d\\d){0,2})?(?: utc|\\[[\\w/+-]++\\])?";
  private static final String REST = "(?:(?:t|,? ++|[:_])" + CLOCK + ")?" + ZONE;
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,? ++)?";
  private static final String MONTH_NAME = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  private static final String ISO_DAY =
      "(?<year>\\d{4})[-/.](?<month>\\d{1,2}|[a-z]{3})[-/.](?<day>\\d{1,2})";

  private static final List<Pattern> PLAIN_FORMS =
      List.of(
          form(ISO_DAY + REST),
          form(ISO_DAY + "t" + BARE_CLOCK + ZONE),
          form(
              "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:[t _-]?" + BARE_CLOCK + ZONE + ")?"),
          form(WEEKDAY + "(?<day>\\d{1,2})\\.?[-/ ]?" + MONTH_NAME + ",?[-/ ]?" + YEAR + REST),
          form(
              WEEKDAY
                  + MONTH_NAME
                  + "[-/ ]++(?<day>\\d{1,2})(?:st|nd|rd|th)?[-/, ]++"
                  + YEAR
                  + REST),
          form("(?<day>\\d\\d)-" + MONTH_NAME + "-" + YEAR + " " + DOTTED_CLOCK + ZONE),
          form(WEEKDAY + MONTH_NAME + " ++(?<day>\\d{1,2}) " + CLOCK + ZONE + " " + YEAR));
  private static final Pattern NAMED_ZONE =
      form(":\\d\\d(?:\\.\\d++)?(?: [ap]m)? " + ZONE_NAME + "\\b");
  private static final Pattern UNORDERED =
      form("(?<first>\\d{1,2})[-/.](?<middle>\\d{1,2})[-/.](?<last>\\d{4}|\\d\\d)" + REST);
  private static final Pattern TIME_OF_DAY = form(CLOCK + ZONE);

  private static final long SECONDS_PER_DAY = 86_400;

  /** As in POSIX, a year of two digits from this one on is of the 1900s. */
  private static final int CENTURY_PIVOT = 69;

  private Dates() {}

  /** Says whether the cell is written like a date or a time of day, though not as bare digits. */
  public static boolean isWrittenAsTime(String cell) {
    return !Numerals.isNumber(cell)
        && (needsOrder(cell)
            || secondsOfDay(cell) != null
            || seconds(cell, Order.DAY_FIRST) != null);
  }

  /** Says whether a line holds a time that is followed by the name of a zone, such as CET. */
  public static boolean namesZone(String line) {
    return NAMED_ZONE.matcher(line).find();
  }

  /** Says whether the cell is a date whose meaning depends on an {@link Order}. */
  public static boolean needsOrder(String cell) {
    return UNORDERED.matcher(cell).matches();
  }

  /** Returns null unless the cell is a date that exists. */
  public static @Nullable BigDecimal seconds(String cell, Order order) {
    Matcher parts = UNORDERED.matcher(cell);
    if (parts.matches()) {
      return switch (order) {
        case DAY_FIRST -> seconds(parts, "last", "middle", "first");
        case MONTH_FIRST -> seconds(parts, "last", "first", "middle");
        case YEAR_FIRST -> seconds(parts, "first", "middle", "last");
      };
    }
    for (Pattern form : PLAIN_FORMS) {
      if (parts.usePattern(form).matches()) {
        return seconds(parts, "year", "month", "day");
      }
    }
    return null;
  }

  /** Returns the seconds since midnight, or null unless the cell is a time without a date. */
  public static @Nullable BigDecimal secondsOfDay(String cell) {
    Matcher parts = TIME_OF_DAY.matcher(cell);
    try {
      return parts.matches() ? clock(parts) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable BigDecimal seconds(
      Matcher parts, String year, String month, String day) {
    try {
      LocalDate date =
          LocalDate.of(year(parts.group(year)), month(parts.group(month)), whole(parts, day));
      return clock(parts).add(BigDecimal.valueOf(date.toEpochDay() * SECONDS_PER_DAY));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static BigDecimal clock(Matcher parts) {
    int hour = whole(parts, "hour");
    String half = parts.group("half");
    if (half != null && !half.isEmpty()) {
      if (hour > 12) {
        throw new DateTimeException("a clock of twelve hours");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int minute = whole(parts, "minute");
    int second = whole(parts, "second");
    boolean endOfDay = hour == 24 && minute == 0 && second == 0;
    long seconds = endOfDay ? SECONDS_PER_DAY : LocalTime.of(hour, minute, second).toSecondOfDay();
    String offset = parts.group("offset");
    seconds -= offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds();
    String zone = parts.group("zone");
    seconds -=
        zone == null ? 0 : 3_600L * ZONE_NAMES.getOrDefault(zone.toLowerCase(Locale.ROOT), 0);
    String fraction = parts.group("fraction");
    return BigDecimal.valueOf(seconds)
        .add(fraction == null ? BigDecimal.ZERO : new BigDecimal("0." + fraction));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  private static Month month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Month.of(Integer.parseInt(text));
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month;
      }
    }
    throw new DateTimeException("no such month");
  }

  private static int whole(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Pattern form(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }
}
