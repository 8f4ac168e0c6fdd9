package org.rfdgm.input.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.rfdgm.support.Internal;

/** The text of a table's cells, freed of differences that a person does not see. */
@Internal
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "?", "na", "n/a", "#n/a", "nan", "<na>", "null");
  private static final int LONGEST_MISSING = 4;
  private static final char NO_BREAK_SPACE = 0xA0;

  private Cells() {}

  /** Removes padding, no-break spaces and stray byte-order marks included. */
  public static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns one spelling for composed and decomposed accents, and for a no-break space. */
  public static String canonical(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC).replace(NO_BREAK_SPACE, ' ');
  }

  /** Returns what two names share if they differ only in letter case or in how words are joined. */
  public static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_]+", " ");
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
