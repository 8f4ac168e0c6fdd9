package org.rfdgm.input.time;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.time.Dates.Order;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** What all the times of a trace show about their form, which no single one does. */
final class TimeSurvey {
  private static final Pattern CALENDAR_DIGITS = Pattern.compile("(19|20)[0-9]{6}([0-9]{2}){0,3}");
  private static final Pattern SIGN = Pattern.compile("[-/.\\s,]");

  private static final String DAY = "(0[1-9]|[12][0-9]|3[01])";
  private static final String MONTH = "(0[1-9]|1[0-2])";

  /** Dates in bare digits that could as well be counts of seconds, by their time-format. */
  private static final Map<String, Pattern> DIGIT_DATES =
      Map.of(
          "ddMMyyyy", Pattern.compile(DAY + MONTH + "(19|20)[0-9]{2}"),
          "MMddyyyy", Pattern.compile(MONTH + DAY + "(19|20)[0-9]{2}"),
          "yyMMdd", Pattern.compile("[0-9]{2}" + MONTH + DAY),
          "ddMMyy", Pattern.compile(DAY + MONTH + "[0-9]{2}"),
          "MMddyy", Pattern.compile(MONTH + DAY + "[0-9]{2}"));

  private final Map<String, Pattern> digitDates = new TreeMap<>(DIGIT_DATES);
  private final Set<Order> orders = EnumSet.allOf(Order.class);
  private @Nullable TimeCell unordered;
  private String firstDate = "";
  private boolean daysDiffer;
  private boolean lastPartsDiffer;
  private int digits;
  private boolean fractions;
  private boolean calendarDigits = true;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  /** Says whether the first time leaves the form open, so that all must be looked at. */
  static boolean isNeededFor(String first) {
    return !Numerals.isNumber(first) ? Dates.needsOrder(first) : Numerals.either(first) > 10_000;
  }

  void add(TimeCell time) {
    String cell = time.text();
    if (Dates.needsOrder(cell)) {
      addUnordered(time, cell);
      return;
    }
    BigDecimal number = time.exact();
    if (number != null) {
      least = Math.min(least, number.doubleValue());
      most = Math.max(most, number.doubleValue());
      digitDates.values().removeIf(form -> !form.matcher(cell).matches());
      fractions |= number.doubleValue() % 1 != 0;
      digits = digits == 0 ? cell.length() : digits;
      calendarDigits =
          calendarDigits
              && cell.length() == digits
              && CALENDAR_DIGITS.matcher(cell).matches()
              && Dates.seconds(cell, Order.YEAR_FIRST) != null;
    }
  }

  private void addUnordered(TimeCell time, String cell) {
    Set<Order> fitting = EnumSet.copyOf(orders);
    fitting.removeIf(order -> Dates.seconds(cell, order) == null);
    // A date that fits no order that is left is refused with its line, when the times are read.
    if (!fitting.isEmpty()) {
      orders.retainAll(fitting);
    }
    if (unordered == null) {
      unordered = time;
      firstDate = cell;
    }
    String[] parts = SIGN.split(cell, 4);
    String[] first = SIGN.split(firstDate, 4);
    lastPartsDiffer |= !parts[2].equals(first[2]);
    daysDiffer |= lastPartsDiffer || !parts[0].equals(first[0]) || !parts[1].equals(first[1]);
  }

  /** Returns the one order that fits every date. On a single day, every order gives the same. */
  Order order() {
    Set<Order> left = EnumSet.copyOf(orders);
    if (left.size() > 1 && !lastPartsDiffer) {
      left.remove(Order.YEAR_FIRST);
    }
    if (left.size() > 1 && daysDiffer && unordered != null) {
      throw open(unordered, left);
    }
    return left.iterator().next();
  }

  private BadInputException open(TimeCell time, Set<Order> left) {
    String year = SIGN.split(firstDate, 4)[2].length() > 2 ? "yyyy" : "yy";
    String sign = firstDate.replaceFirst("^[0-9]+(.).*", "$1");
    return time.error(
        "no date shows the order of day and month in "
            + Text.quote(firstDate)
            + "; set time-format = "
            + String.join(
                " or ",
                left.stream()
                    .map(
                        order ->
                            switch (order) {
                              case DAY_FIRST -> "\"dd/MM/" + year + "\"";
                              case MONTH_FIRST -> "\"MM/dd/" + year + "\"";
                              case YEAR_FIRST -> "\"yy/MM/dd\"";
                            })
                    .map(pattern -> pattern.replace("/", sign))
                    .toList()));
  }

  /** Says whether the dates are like 01/02/2024, and of more than one day. */
  boolean dependsOnOrder() {
    return daysDiffer;
  }

  /** Returns the length of times that are all dates in bare digits, as 20240131 is, or else 0. */
  int calendarDigits() {
    return calendarDigits ? digits : 0;
  }

  /** Returns the patterns, such as ddMMyyyy, under which the numbers are all dates that differ. */
  Set<String> digitDates() {
    return least < most ? digitDates.keySet() : Set.of();
  }

  /** Says whether there are numeric times, and all lie in this range. */
  boolean lieBetween(double low, double high) {
    return least <= most && least >= low && most <= high;
  }

  boolean hasFractions() {
    return fractions;
  }

  double span() {
    return most - least;
  }
}
