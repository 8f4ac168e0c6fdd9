package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.CLOCK;
import static org.rfdgm.input.network.NetworkField.DURATION;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Dates;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/**
 * Reads a trace's times as distances from the first one. Subtracting in decimal keeps the digits
 * that a double would lose beside a large count of seconds or nanoseconds.
 */
final class Timestamps {
  /** Cuts time into windows of equal width, numbered from 0 at the earliest time. */
  record Windows(double earliest, double width, double roundOff) {
    long of(double time) {
      return (long) ((time - earliest + roundOff) / width);
    }
  }

  /** As spreadsheets, pandas, Python and PostgreSQL write a length of time. */
  private static final Pattern ELAPSED =
      Pattern.compile(
          "(?:([0-9]{1,9}) days?,? ?)?(?:([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]{1,9})?))?");

  private static final int MOST_DIGITS = 60;

  /** Past this many windows, a double cannot tell one from the next. */
  private static final double MOST_WINDOWS = 1e14;

  private final TimeFormat format;
  private @Nullable BigDecimal origin;
  private double earliest;
  private double latest;

  Timestamps(TimeFormat format) {
    this.format = format;
  }

  double read(NetworkRow row, NetworkField field) {
    BigDecimal time = row.text(field).length() > MOST_DIGITS ? null : time(row, field);
    if (time == null) {
      throw row.unreadable(field, wanted(row.text(field)));
    }
    if (field != NetworkField.END && row.layout().contains(CLOCK)) {
      BigDecimal clock = Dates.secondsOfDay(row.text(CLOCK));
      if (clock == null) {
        throw row.unreadable(CLOCK, "a time of day such as 09:30:00");
      }
      time = time.add(clock);
    }
    origin = origin == null ? time : origin;
    return reach(time.subtract(origin).doubleValue());
  }

  /** Returns the end of a contact that starts at this time and lasts for the row's duration. */
  double end(NetworkRow row, double start) {
    String text = row.text(DURATION);
    BigDecimal length = Numerals.isNumber(text) ? number(row, DURATION) : elapsed(text);
    if (length == null) {
      throw row.unreadable(DURATION, "a number, or hours, minutes and seconds such as 00:05:00");
    }
    // pandas saves a length of time in a workbook as a bare fraction of a day.
    if (row.file().isSheet()
        && format.dates() != null
        && length.scale() > 9
        && length.doubleValue() < 1) {
      throw row.error(
          "has a duration that seems to be a fraction of a day (format the column as a time)");
    }
    return reach(start + length.doubleValue());
  }

  double latest() {
    return latest;
  }

  Windows windows() {
    double span = latest - earliest;
    if (span / format.window() > MOST_WINDOWS) {
      throw new BadInputException(
          "is too short for a trace that spans " + Text.number(span) + "; make it longer");
    }
    // In binary 0.3 / 0.1 is just below 3, and the contact would fall a window early.
    return new Windows(earliest, format.window(), 4 * Math.ulp(span));
  }

  private double reach(double time) {
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
    return time;
  }

  private @Nullable BigDecimal time(NetworkRow row, NetworkField field) {
    Function<String, @Nullable BigDecimal> dates = format.dates();
    return dates == null ? number(row, field) : dates.apply(row.text(field));
  }

  private @Nullable BigDecimal number(NetworkRow row, NetworkField field) {
    BigDecimal number = row.exact(field);
    return number == null || Math.abs((long) number.scale()) > MOST_DIGITS
        ? null
        : format.scaled(number);
  }

  private String wanted(String text) {
    if (origin == null) {
      return "a number or a date such as 2024-05-17T09:30:00, or does not fit time-format";
    }
    return (format.dates() == null
            ? "a number"
            : Dates.needsOrder(text) ? "a date in the same order" : "a date")
        + " like the times before it";
  }

  private static @Nullable BigDecimal elapsed(String text) {
    Matcher parts = ELAPSED.matcher(text);
    if (parts.matches()) {
      long hours = 24 * whole(parts.group(1)) + whole(parts.group(2));
      String seconds = parts.group(4) == null ? "0" : parts.group(4).replace(',', '.');
      return BigDecimal.valueOf(3_600 * hours + 60 * whole(parts.group(3)))
          .add(new BigDecimal(seconds));
    }
    try {
      Duration iso = Duration.parse(text);
      return BigDecimal.valueOf(iso.toSeconds()).add(BigDecimal.valueOf(iso.toNanosPart(), 9));
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private static long whole(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits);
  }
}
