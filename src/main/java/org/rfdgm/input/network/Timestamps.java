package org.rfdgm.input.network;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/**
 * Reads a trace's times, numbers or ISO 8601 dates, as distances from the first one. Subtracting in
 * decimal keeps the digits that a double would lose beside a large count of seconds or nanoseconds.
 */
final class Timestamps {
  /** Cuts time into windows of equal width, numbered from 0 at the earliest time. */
  record Windows(double earliest, double width, double roundOff) {
    long of(double time) {
      return (long) ((time - earliest + roundOff) / width);
    }
  }

  private static final String WANTED = "a number or a date and time such as 2024-05-17T09:30:00";
  private static final int MOST_DIGITS = 60;
  private static final int DATE_LENGTH = 10;

  /** Past this many windows, a double cannot tell one from the next. */
  private static final double MOST_WINDOWS = 1e14;

  private @Nullable BigDecimal origin;
  private boolean dates;
  private double earliest;
  private double latest;

  double read(NetworkRow row, NetworkField field) {
    String text = row.decimal(field);
    boolean date = text.length() >= DATE_LENGTH && (text.charAt(4) == '-' || text.charAt(4) == '/');
    BigDecimal time = text.length() > MOST_DIGITS ? null : date ? seconds(text) : number(text);
    if (time == null) {
      throw row.unreadable(field, WANTED);
    }
    if (origin == null) {
      origin = time;
      dates = date;
    } else if (date != dates) {
      throw row.unreadable(field, (dates ? "a date" : "a number") + " like the times before it");
    }
    return reach(time.subtract(origin).doubleValue());
  }

  /** Counts a time that was computed rather than read as part of the trace. */
  double reach(double time) {
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
    return time;
  }

  double latest() {
    return latest;
  }

  Windows windows(double width) {
    double span = latest - earliest;
    if (span / width > MOST_WINDOWS) {
      throw new BadInputException(
          "is too short for a trace that spans " + Text.number(span) + "; make it longer");
    }
    // In binary 0.3 / 0.1 is just below 3, and the contact would fall a window early.
    return new Windows(earliest, width, 4 * Math.ulp(span));
  }

  private static @Nullable BigDecimal number(String text) {
    try {
      BigDecimal number = new BigDecimal(text);
      return Math.abs((long) number.scale()) > MOST_DIGITS ? null : number;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** Without an offset a time is taken as UTC, never in the machine's zone. */
  private static @Nullable BigDecimal seconds(String text) {
    String day = text.substring(0, DATE_LENGTH).replace('/', '-');
    String rest =
        text.substring(DATE_LENGTH).replaceFirst("^[ T]", "").replace("UTC", "Z").replace(" ", "");
    try {
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parse(day + "T" + (rest.isEmpty() ? "00:00" : rest));
      ZoneOffset offset = parsed.query(TemporalQueries.offset());
      LocalDateTime local = LocalDateTime.from(parsed);
      long whole = local.toEpochSecond(offset == null ? ZoneOffset.UTC : offset);
      return BigDecimal.valueOf(local.get(ChronoField.NANO_OF_SECOND), 9)
          .stripTrailingZeros()
          .add(BigDecimal.valueOf(whole));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
