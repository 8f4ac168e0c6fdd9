package org.rfdgm.formulation;

import java.util.Locale;
import org.rfdgm.support.Internal;

/** What a pass rests on, from the strongest down. */
@Internal
public enum Proof {
  GAP,
  REFERENCE,
  RESIDUALS;

  /** Returns the word of {@code result.json}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
