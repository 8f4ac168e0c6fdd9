package org.rfdgm.input.text;

import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** Where records come from, as messages name it. */
@Internal
public interface DataFile {
  String name();

  /** Returns what was guessed on opening it, for the run's summary. */
  List<String> notes();

  /** Refuses the record on this line, or in this row. */
  BadInputException error(long line, String problem);

  default BadInputException error(String problem) {
    return new BadInputException(name() + ": " + problem);
  }
}
