package org.rfdgm.util;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/** Words and numbers for messages. Nothing here depends on the machine's locale. */
@Internal
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  private static final Pattern BREAKS = Pattern.compile("(?:\\R|\\t)++");

  private Text() {}

  /** Quotes a user's text for a message: shortened, and unable to act on a terminal or a log. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    String shown =
        cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text;
    return '"' + inert(shown) + '"';
  }

  /** Writes control characters, line breaks included, as escapes. */
  public static String inert(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      int type = Character.getType(c);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** As {@link #inert}, for a name that is set in type: a line break or a tab becomes a blank. */
  public static String oneLine(String text) {
    return inert(BREAKS.matcher(text).replaceAll(" "));
  }

  /** Says why a file could not be read or written, without the name of a Java class. */
  public static String reason(IOException failure) {
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    if (failure.getCause() instanceof IOException cause && cause.toString().equals(reason)) {
      return reason(cause);
    }
    if (reason != null) {
      return inert(reason);
    }
    if (failure instanceof AccessDeniedException) {
      return "no permission";
    }
    if (failure instanceof FileAlreadyExistsException
        || failure instanceof NotDirectoryException
        || failure instanceof DirectoryNotEmptyException) {
      return inert(((FileSystemException) failure).getFile()) + " is in the way";
    }
    return failure instanceof NoSuchFileException
        ? "no such file or folder"
        : "the system gives no reason";
  }

  /** Returns a count with thousands separators and its noun, as in "1,139 edges" or "1 node". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Rounds to significant digits, as in "0.125" or "3.2e-7". */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < Math.max(6, digits)) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Rounds to six significant digits. */
  public static String number(double value) {
    return number(value, 6);
  }
}
