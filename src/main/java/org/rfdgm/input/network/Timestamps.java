package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.CLOCK;
import static org.rfdgm.input.network.NetworkField.END;
import static org.rfdgm.input.network.NetworkField.START;
import static org.rfdgm.input.network.NetworkField.TIME;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Dates;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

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
    BigDecimal time = time(row, field);
    boolean apart = field != END && row.layout().contains(CLOCK);
    return since(apart ? time.add(clock(row, CLOCK)) : time);
  }

  /** Reads the row's end. Beside a date and a clock it may be a time of day, even past midnight. */
  double end(NetworkRow row) {
    if (!row.layout().contains(CLOCK) || Dates.secondsOfDay(row.text(END)) == null) {
      return read(row, END);
    }
    BigDecimal clock = clock(row, END);
    BigDecimal end = time(row, row.layout().contains(START) ? START : TIME).add(clock);
    return since(clock.compareTo(clock(row, CLOCK)) < 0 ? end.add(TimeFormat.DAY) : end);
  }

  /** Returns the end of a contact that starts at this time and lasts this long. */
  double end(double start, double duration) {
    return reach(start + duration);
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

  private double since(BigDecimal time) {
    origin = origin == null ? time : origin;
    return reach(time.subtract(origin).doubleValue());
  }

  private BigDecimal time(NetworkRow row, NetworkField field) {
    String text = row.text(field);
    Function<String, @Nullable BigDecimal> dates = format.dates();
    BigDecimal time =
        text.length() > MOST_DIGITS
            ? null
            : dates == null ? number(row, field, format.unit()) : dates.apply(text);
    if (time == null) {
      throw row.unreadable(field, wanted(text));
    }
    return time;
  }

  private static BigDecimal clock(NetworkRow row, NetworkField field) {
    BigDecimal clock = Dates.secondsOfDay(row.text(field));
    if (clock == null) {
      throw row.unreadable(field, "a time of day such as 09:30:00");
    }
    return clock;
  }

  /** Returns a cell's number times the unit, or null. */
  static @Nullable BigDecimal number(NetworkRow row, NetworkField field, BigDecimal unit) {
    BigDecimal number = row.exact(field);
    return number == null || Math.abs((long) number.scale()) > MOST_DIGITS
        ? null
        : TimeFormat.scaled(number, unit);
  }

  private String wanted(String text) {
    if (origin == null) {
      return "a number or a date such as 2024-05-17T09:30:00 (other forms need a time-format that fits)";
    }
    return (format.dates() == null
            ? "a number"
            : Dates.needsOrder(text) ? "a date in the same order" : "a date")
        + " like the times before it";
  }
}
