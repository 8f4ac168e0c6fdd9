package org.rfdgm.input.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.time.Dates.Order;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Reads the times of one column, in the form that a key gives or that they show. Times come out in
 * seconds, except that numbers beside a window without a unit stay as they are.
 *
 * @param dates reads a date as seconds, or is null if the times are numbers
 * @param unit what 1 stands for in a time or a duration that is a number
 * @param inSeconds whether the times come out in seconds
 * @param window the window's width, in the unit in which the times come out
 * @param remark what was guessed, or nothing
 */
@Internal
public record Times(
    @Nullable Function<String, @Nullable BigDecimal> dates,
    BigDecimal unit,
    boolean inSeconds,
    double window,
    String remark) {

  public static final BigDecimal DAY = BigDecimal.valueOf(86_400);
  static final Map<String, BigDecimal> UNITS = new LinkedHashMap<>();

  static {
    UNITS.put("nanoseconds", new BigDecimal("1e-9"));
    UNITS.put("microseconds", new BigDecimal("1e-6"));
    UNITS.put("milliseconds", new BigDecimal("1e-3"));
    UNITS.put("seconds", BigDecimal.ONE);
    UNITS.put("minutes", BigDecimal.valueOf(60));
    UNITS.put("hours", BigDecimal.valueOf(3_600));
    UNITS.put("days", DAY);
  }

  /** 1970 and 2100 as a spreadsheet counts days. */
  private static final double FIRST_SHEET_DAY = 25_569;

  private static final double LAST_SHEET_DAY = 73_051;
  private static final double TEN_YEARS_IN_DAYS = 3_653;

  /** 1990 and 2100 in seconds since 1970. */
  private static final double FIRST_EPOCH = 6.3e8;

  private static final double LAST_EPOCH = 4.1e9;
  private static final int DIGITS_OF_A_DAY = 8;
  private static final int MOST_DIGITS = 60;

  /** Returns the format that the key gives, or null for auto. */
  public static @Nullable Times given(ConfigEntry key, ConfigEntry window) {
    if (key.is("auto")) {
      return null;
    }
    for (Map.Entry<String, BigDecimal> unit : UNITS.entrySet()) {
      if (key.is(unit.getKey())) {
        return new Times(
            null,
            hasUnit(window) ? unit.getValue() : BigDecimal.ONE,
            hasUnit(window),
            width(window),
            "");
      }
    }
    return new Times(new TimePattern(key)::seconds, BigDecimal.ONE, true, width(window), "");
  }

  /**
   * Returns the format that the times show.
   *
   * @param all streams the times, which is needed only if the first leaves their form open
   * @param heading the name of their column, or nothing
   */
  public static Times found(
      String first, Consumer<Consumer<TimeCell>> all, String heading, ConfigEntry window) {
    TimeSurvey survey = new TimeSurvey();
    if (TimeSurvey.isNeededFor(first)) {
      all.accept(survey::add);
    }
    boolean calledDate = heading.matches("(?i).*(date|day).*");
    double width = width(window);
    if (Dates.secondsOfDay(first) != null) {
      return new Times(
          Dates::secondsOfDay,
          BigDecimal.ONE,
          true,
          width,
          "times of day, all taken as of one day");
    }
    if (!Numerals.isNumber(first)) {
      Order order = survey.order();
      String part =
          order == Order.DAY_FIRST ? "day" : order == Order.MONTH_FIRST ? "month" : "year";
      return new Times(
          cell -> Numerals.isNumber(cell) ? null : Dates.seconds(cell, order),
          BigDecimal.ONE,
          true,
          width,
          survey.dependsOnOrder() ? "dates with the " + part + " first" : "");
    }
    if (survey.calendarDigits() > 0) {
      return calendarDigits(first, survey.calendarDigits() == DIGITS_OF_A_DAY, window);
    }
    if (!survey.digitDates().isEmpty() && (calledDate || width >= DAY.doubleValue())) {
      throw window.error(
          "the times, such as "
              + Text.quote(first)
              + ", may be dates; if so, set time-format = "
              + String.join(" or time-format = ", survey.digitDates())
              + " and give the window a unit, and otherwise set time-format = seconds");
    }
    boolean oneRound = survey.span() < Math.min(width, TEN_YEARS_IN_DAYS) && survey.span() > 0;
    // Nobody cuts whole days into windows of less than an hour.
    boolean sheetDays =
        survey.lieBetween(FIRST_SHEET_DAY, LAST_SHEET_DAY)
            && (calledDate || survey.hasFractions() || width >= 3_600);
    if (!hasUnit(window)) {
      if (sheetDays && oneRound && width >= 60) {
        throw window.error(
            "holds the whole trace, whose times such as "
                + Text.quote(first)
                + " may be a spreadsheet's days; if so, give the window a unit, as in window = 1d,"
                + " and otherwise set time-format = seconds");
      }
      return new Times(null, BigDecimal.ONE, false, width, "");
    }
    if (sheetDays && (oneRound || calledDate)) {
      return new Times(
          null,
          DAY,
          true,
          width,
          "times taken as a spreadsheet's days (else set time-format = seconds)");
    }
    if (calledDate && oneRound && survey.lieBetween(0, FIRST_EPOCH)) {
      throw window.error(
          "holds the whole trace if dates such as "
              + Text.quote(first)
              + " are seconds; set time-format = days, time-format = seconds or a pattern, as in time-format = yyyyMM");
    }
    for (String name : List.of("milliseconds", "microseconds", "nanoseconds")) {
      BigDecimal unit = UNITS.getOrDefault(name, BigDecimal.ONE);
      if (survey.lieBetween(FIRST_EPOCH / unit.doubleValue(), LAST_EPOCH / unit.doubleValue())) {
        return new Times(
            null,
            unit,
            true,
            width,
            "times taken as " + name + " since 1970 (else set time-format = seconds)");
      }
    }
    return new Times(
        null, BigDecimal.ONE, true, width, "times taken as seconds (else set time-format)");
  }

  /** Beside days, a window of 1 can only mean a day, and one of 86400 or more only seconds. */
  private static Times calendarDigits(String first, boolean days, ConfigEntry window) {
    double width = width(window);
    boolean inDays = days && !hasUnit(window) && width < DAY.doubleValue();
    if (inDays && width != 1) {
      throw window.error(
          "may count days or seconds, since the times are dates such as "
              + Text.quote(first)
              + "; give it a unit, as in window = "
              + Text.number(width)
              + "d, or set time-format = seconds if they are no dates");
    }
    return new Times(
        cell -> Dates.seconds(cell, Order.YEAR_FIRST),
        inDays ? DAY : BigDecimal.ONE,
        true,
        inDays ? DAY.doubleValue() : width,
        "times such as " + first + " taken as dates (else set time-format = seconds)");
  }

  /** Returns the time in a cell, or null. */
  public @Nullable BigDecimal read(TimeCell cell) {
    return cell.text().length() > MOST_DIGITS
        ? null
        : dates == null ? number(cell, unit) : dates.apply(cell.text());
  }

  /** Says what a cell that could not be read should have been. */
  public String wanted(String text, boolean first) {
    if (first) {
      return "a number or a date such as 2024-05-17T09:30:00 (other forms need a time-format that fits)";
    }
    return (dates == null
            ? "a number"
            : Dates.needsOrder(text) ? "a date in the same order" : "a date")
        + " like the times before it";
  }

  /**
   * Returns a cell's number times the unit, or null. A fraction of a day is cut off in print, so it
   * is rounded to the clock.
   */
  static @Nullable BigDecimal number(TimeCell cell, BigDecimal unit) {
    BigDecimal number = cell.exact();
    if (number == null || Math.abs((long) number.scale()) > MOST_DIGITS) {
      return null;
    }
    BigDecimal scaled = number.multiply(unit);
    return unit.compareTo(DAY) == 0
        ? scaled.setScale(number.scale() < DIGITS_OF_A_DAY ? 0 : 3, RoundingMode.HALF_EVEN)
        : scaled;
  }

  public static boolean hasUnit(ConfigEntry window) {
    return !window.isNumber() && !Numerals.isNumber(window.text().strip());
  }

  public static double width(ConfigEntry window) {
    if (!hasUnit(window)) {
      return window.positive();
    }
    Duration duration = window.duration();
    return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
  }
}
