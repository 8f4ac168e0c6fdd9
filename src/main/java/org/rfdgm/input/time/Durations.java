package org.rfdgm.input.time;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Reads how long contacts last. A bare number has the unit of the times, unless it is given one.
 */
@Internal
public final class Durations {
  /** As spreadsheets, pandas, Python and PostgreSQL write a length of time. */
  private static final Pattern ELAPSED =
      Pattern.compile(
          "(?:([0-9]{1,9}) days?,? ?)?(?:([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]{1,9})?))?");

  private static final Map<String, String> UNIT_OF_WORD =
      Map.of(
          "ms|millis|milliseconds", "milliseconds",
          "s|secs?|seconds", "seconds",
          "mins?|minutes", "minutes",
          "h|hrs?|hours", "hours",
          "d|days", "days");

  private final Times format;
  private final BigDecimal unit;
  private final boolean guessed;
  private final boolean sheet;
  private boolean anyNumber;

  /** The {@code heading} is the column's name, which may end in a unit. */
  public Durations(ConfigEntry key, String heading, Times format, boolean sheet) {
    List<String> choices = new ArrayList<>(List.of("auto"));
    choices.addAll(Times.UNITS.keySet());
    String given = key.choice(choices);
    // Beside times of an unknown unit, the header's unit is likely theirs too.
    BigDecimal named =
        Times.UNITS.get(given.equals("auto") && format.inSeconds() ? unitIn(heading) : given);
    if (named != null && !format.inSeconds()) {
      throw key.error("the times have no unit; give the window one, as in window = 10m");
    }
    this.format = format;
    this.sheet = sheet;
    unit = named == null ? format.unit() : named;
    guessed = named == null && format.inSeconds();
  }

  /** Returns the unit that a name such as "Duration (min)" ends in, or nothing. */
  public static String unitIn(String heading) {
    String plain = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    return UNIT_OF_WORD.entrySet().stream()
        .filter(entry -> plain.matches("duration(in)?(" + entry.getKey() + ")"))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse("");
  }

  /** Returns a duration in the unit in which the times come out, or null. */
  public @Nullable BigDecimal read(TimeCell cell) {
    return Numerals.isNumber(cell.text()) ? number(cell) : elapsed(cell.text());
  }

  /** Says what was guessed. */
  public List<String> remarks() {
    return Times.UNITS.entrySet().stream()
        .filter(entry -> guessed && anyNumber && entry.getValue().compareTo(unit) == 0)
        .map(entry -> "durations taken as " + entry.getKey() + " (else set duration-unit)")
        .toList();
  }

  private @Nullable BigDecimal number(TimeCell cell) {
    anyNumber = true;
    BigDecimal length = Times.number(cell, unit);
    // pandas saves a length of time in a workbook as a bare fraction of a day.
    if (length != null
        && guessed
        && sheet
        && format.dates() != null
        && length.scale() > 9
        && length.doubleValue() < 1) {
      throw cell.error(
          "the duration "
              + Text.quote(cell.text())
              + " may be a fraction of a day; set duration-unit = days or seconds");
    }
    return length;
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
