package org.rfdgm.input.time;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** A cell that should hold a time or a duration. */
@Internal
public interface TimeCell {
  String text();

  /** Returns null unless the cell is a bare number. */
  @Nullable BigDecimal exact();

  /** Refuses the file at this cell's line. */
  BadInputException error(String problem);
}
