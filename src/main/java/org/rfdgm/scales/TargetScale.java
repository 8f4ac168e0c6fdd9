package org.rfdgm.scales;

import org.rfdgm.support.Internal;

/**
 * Where the targets of a regression lie.
 *
 * @param spread a typical residual of a constant prediction. If the targets show none, a positive
 *     one takes its place
 */
@Internal
public record TargetScale(double middle, double spread) {
  /** That of labels. */
  public static final TargetScale UNIT = new TargetScale(0, 1);

  /** Targets that lie so many spreads from 0 get an origin of their own. */
  private static final double FAR = 30;

  public TargetScale {
    if (spread == 0) {
      spread = middle == 0 ? 1 : Math.min(1, Math.abs(middle));
    }
  }

  public boolean isFar() {
    return Math.abs(middle) > FAR * spread;
  }
}
