package org.rfdgm.input.time;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;

/** A pattern for dates from the key {@code time-format}, in the letters of Java or of strftime. */
final class TimePattern {
  private static final Map<String, String> STRFTIME =
      Map.ofEntries(
          Map.entry("%Y", "yyyy"),
          Map.entry("%y", "yy"),
          Map.entry("%m", "MM"),
          Map.entry("%-m", "M"),
          Map.entry("%-d", "d"),
          Map.entry("%-H", "H"),
          Map.entry("%-I", "h"),
          Map.entry("%b", "MMM"),
          Map.entry("%B", "MMMM"),
          Map.entry("%d", "dd"),
          Map.entry("%j", "DDD"),
          Map.entry("%a", "EEE"),
          Map.entry("%A", "EEEE"),
          Map.entry("%H", "HH"),
          Map.entry("%I", "hh"),
          Map.entry("%M", "mm"),
          Map.entry("%S", "ss"),
          Map.entry("%f", "SSSSSS"),
          Map.entry("%p", "a"),
          Map.entry("%z", "[XXX][XX]"),
          Map.entry("%Z", "z"));
  private static final Pattern STRFTIME_PART = Pattern.compile("%-?.|[a-zA-Z]++");
  private static final Pattern QUOTED_OR_LETTERS = Pattern.compile("'[^']*+'|([a-zA-Z])\\1*+");
  private static final Pattern ORDER =
      Pattern.compile("(?:(d++)[-/.]M{1,2}[-/.]y|(M{1,2})[-/.]d++[-/.]y|y++[-/.]M{1,2}[-/.]d)");

  private final DateTimeFormatter formatter;
  private final Dates.@Nullable Order order;
  private final boolean hasDay;
  private final boolean hasClock;

  TimePattern(ConfigEntry key) {
    String pattern = key.text().contains("%") ? fromStrftime(key.text()) : key.text();
    // No trace means the week-based year by YYYY, or the day of the year by DD.
    pattern = replaced(pattern, Map.of("YYYY", "yyyy", "YY", "yy", "DD", "dd", "D", "d"));
    String letters = pattern.replaceAll("'[^']*+'", "");
    hasDay = letters.matches(".*[dDyu].*");
    hasClock = letters.matches(".*[Hhkms].*");
    Matcher parts = ORDER.matcher(pattern);
    order =
        !parts.lookingAt()
            ? null
            : parts.group(1) != null
                ? Dates.Order.DAY_FIRST
                : parts.group(2) != null ? Dates.Order.MONTH_FIRST : Dates.Order.YEAR_FIRST;
    try {
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(replaced(pattern, Map.of("yyyy", "uuuu", "yy", "uu", "y", "u")));
      if (hasDay && !letters.matches(".*[dD].*")) {
        builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
      }
      formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw unusable(key);
    }
    if (hasDay ? !letters.matches(".*[MLD].*") : !hasClock) {
      throw unusable(key);
    }
  }

  /** Returns seconds since 1970, or null. A pattern for the date alone allows any time after it. */
  @Nullable BigDecimal seconds(String cell) {
    try {
      TemporalAccessor parsed = formatter.parse(cell);
      ZoneId zone = parsed.query(TemporalQueries.zone());
      ZonedDateTime time =
          ZonedDateTime.of(
              hasDay ? LocalDate.from(parsed) : LocalDate.EPOCH,
              hasClock ? LocalTime.from(parsed) : LocalTime.MIDNIGHT,
              zone == null ? ZoneOffset.UTC : zone);
      long whole =
          parsed.isSupported(ChronoField.INSTANT_SECONDS)
              ? parsed.getLong(ChronoField.INSTANT_SECONDS)
              : time.toEpochSecond();
      return BigDecimal.valueOf(whole).add(BigDecimal.valueOf(time.getNano(), 9));
    } catch (DateTimeException e) {
      return order != null && Dates.isWrittenAsTime(cell) ? Dates.seconds(cell, order) : null;
    }
  }

  private static RuntimeException unusable(ConfigEntry key) {
    return key.expected(
        "auto, a unit from nanoseconds to days, or a pattern such as \"dd/MM/yyyy HH:mm\", in which"
            + " MM is the month and mm the minute");
  }

  private static String fromStrftime(String pattern) {
    return STRFTIME_PART
        .matcher(pattern)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    STRFTIME.getOrDefault(part.group(), "'" + part.group() + "'")));
  }

  private static String replaced(String pattern, Map<String, String> runs) {
    return QUOTED_OR_LETTERS
        .matcher(pattern)
        .replaceAll(run -> Matcher.quoteReplacement(runs.getOrDefault(run.group(), run.group())));
  }
}
