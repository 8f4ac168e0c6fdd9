package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.CLOCK;
import static org.rfdgm.input.network.NetworkField.END;
import static org.rfdgm.input.network.NetworkField.START;
import static org.rfdgm.input.network.NetworkField.TIME;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.time.Dates;
import org.rfdgm.input.time.Durations;
import org.rfdgm.input.time.Times;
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

  /** Past this many windows, a double cannot tell one from the next. */
  private static final double MOST_WINDOWS = 1e14;

  private final Times format;
  private @Nullable BigDecimal origin;
  private double earliest;
  private double latest;

  Timestamps(Times format) {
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
    return since(clock.compareTo(clock(row, CLOCK)) < 0 ? end.add(Times.DAY) : end);
  }

  /** Returns the end of a contact that starts at this time and lasts for the row's duration. */
  double end(double start, NetworkRow row, Durations durations) {
    BigDecimal length = durations.read(row.time(NetworkField.DURATION));
    if (length == null) {
      throw row.unreadable(
          NetworkField.DURATION, "a number, or hours, minutes and seconds such as 00:05:00");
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

  private double since(BigDecimal time) {
    origin = origin == null ? time : origin;
    return reach(time.subtract(origin).doubleValue());
  }

  private BigDecimal time(NetworkRow row, NetworkField field) {
    BigDecimal time = format.read(row.time(field));
    if (time == null) {
      throw row.unreadable(field, format.wanted(row.text(field), origin == null));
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
}
