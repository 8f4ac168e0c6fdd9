package org.rfdgm.input.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/**
 * The text of the cells of tables and network files, freed of differences that a person does not
 * see.
 */
@Internal
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "?", "na", "n/a", "#n/a", "nan", "<na>", "null", "\\n");
  private static final Set<String> MISSING_NUMBER = Set.of("none", "nat", ".");

  /** NA is also Namibia, and null is a word. */
  private static final Set<String> MISSING_ID = Set.of("", "NaN", "nan", "n/a", "N/A", "?", "\\N");

  private static final int LONGEST_MISSING = 4;

  /** What Excel, in any language, and LibreOffice show for a formula that failed. */
  private static final Pattern FORMULA_ERROR =
      Pattern.compile("#(N/[AD]|NV|[¡¿]?[\\p{Lu}/0_]{3,20}[!?]|#{2,})|Err:[0-9]{3}");

  private static final Pattern JOINT = Pattern.compile("[\\s_]+");
  private static final Pattern FRAME =
      Pattern.compile("\\+?[-=]{2,}+(\\+[-=]++)++\\+?|\\([0-9]++ rows?( affected)?\\)");

  private static final char NO_BREAK_SPACE = 0xA0;

  private Cells() {}

  /** Removes padding, no-break spaces and stray byte-order marks included. */
  public static String trimmed(String cell) {
    int start = start(cell, 0, cell.length());
    return cell.substring(start, end(cell, start, cell.length()));
  }

  /** Returns where a part of a text starts, after its padding. */
  static int start(String text, int from, int to) {
    int start = from;
    while (start < to && isPadding(text.charAt(start))) {
      start++;
    }
    return start;
  }

  /** Returns where it ends, before its padding. */
  static int end(String text, int from, int to) {
    int end = to;
    while (from < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** Says whether a table's cell stands for a value that is not known. */
  public static boolean isMissing(String cell) {
    return isAmong(MISSING, cell) || isFormulaError(cell);
  }

  /** As {@link #isMissing}, in a column of numbers, where None cannot be the name of a class. */
  public static boolean isMissingNumber(String cell) {
    return isMissing(cell) || isAmong(MISSING_NUMBER, cell);
  }

  /** As {@link #isMissing}, for an end of a link, where fewer words are ruled out. */
  public static boolean isMissingId(String cell) {
    return MISSING_ID.contains(cell) || isFormulaError(cell);
  }

  /** Says whether the cell stands for a workbook's formula that has no value. */
  public static boolean isUncalculated(String cell) {
    return cell.equals(Sheet.UNCALCULATED);
  }

  /** Says whether the cell is #DIV/0! or one of its kin. */
  public static boolean isFormulaError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:"))
        && FORMULA_ERROR.matcher(cell).matches();
  }

  /**
   * Says whether the cell is a rule or a count of rows, as database shells print around a table.
   */
  public static boolean isFrame(String cell) {
    return cell.length() > 1
        && (cell.charAt(0) == '(' || "-=".indexOf(cell.charAt(1)) >= 0)
        && FRAME.matcher(cell).matches();
  }

  private static boolean isAmong(Set<String> words, String cell) {
    return cell.length() <= LONGEST_MISSING && words.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns one spelling for composed and decomposed accents, and for a no-break space. */
  public static String canonical(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC).replace(NO_BREAK_SPACE, ' ');
  }

  /** Returns what two names share if they differ only in letter case or in how words are joined. */
  public static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .transform(lower -> JOINT.matcher(lower).replaceAll(" "));
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
