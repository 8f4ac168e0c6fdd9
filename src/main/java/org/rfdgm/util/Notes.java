package org.rfdgm.util;

import java.util.List;
import org.rfdgm.support.Internal;

/** The lines of a summary. Those that are marked as warnings also go into the run's result. */
@Internal
public final class Notes {
  private static final String MARK = "warning: ";

  private Notes() {}

  public static String warning(String note) {
    return MARK + note;
  }

  public static boolean isWarning(String note) {
    return note.startsWith(MARK);
  }

  /** Puts a place in front of a note. A warning stays one. */
  public static String at(String place, String note) {
    return isWarning(note)
        ? warning(place + ": " + note.substring(MARK.length()))
        : place + ": " + note;
  }

  /** Returns the warnings among the notes, without their mark. */
  public static List<String> warnings(List<String> notes) {
    return notes.stream()
        .filter(Notes::isWarning)
        .map(note -> note.substring(MARK.length()))
        .toList();
  }
}
