package org.rfdgm.theory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One number of a {@link Check}.
 *
 * @param key its name in JSON
 * @param label its name for a reader
 * @param value infinite or NaN if there is no such number
 */
@Internal
public record Quantity(String key, String label, double value, Kind kind, String meaning) {
  private static final int DIGITS = 4;

  /** How a value relates to what it stands for. */
  public enum Kind {
    EXACT,
    LOWER_BOUND,
    UPPER_BOUND,
    /** True of the rounds examined, and not promised for later ones. */
    OBSERVED,
    ESTIMATE;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Returns the value in a few digits. A bound is rounded outward, so that it stays one. */
  public String shown() {
    return shown(value, kind);
  }

  static String shown(double value, Kind kind) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e6) {
      return Text.number(value);
    }
    RoundingMode mode =
        switch (kind) {
          case LOWER_BOUND -> RoundingMode.FLOOR;
          case UPPER_BOUND -> RoundingMode.CEILING;
          default -> RoundingMode.HALF_EVEN;
        };
    BigDecimal withoutNoise = new BigDecimal(value, new MathContext(12));
    return Text.number(withoutNoise.round(new MathContext(DIGITS, mode)).doubleValue(), DIGITS);
  }
}
