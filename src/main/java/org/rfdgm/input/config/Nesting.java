package org.rfdgm.input.config;

import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Limits;

/** Measures how deeply HOCON text nests, before the recursive parser sees it. */
final class Nesting {
  private static final String LONG_QUOTE = "\"\"\"";

  private Nesting() {}

  static void require(String text, String name) {
    int depth = 0;
    for (int k = 0; k < text.length(); k = next(text, k)) {
      char c = text.charAt(k);
      if (c == '}' || c == ']') {
        depth = Math.max(0, depth - 1);
      } else if ((c == '{' || c == '[') && ++depth > Limits.NESTING) {
        long line = 1 + text.chars().limit(k).filter(seen -> seen == '\n').count();
        throw new BadInputException(
            name + ", line " + line + ": brackets nest past the limit of " + Limits.NESTING);
      }
    }
  }

  /** Steps over one character, or over the whole comment or string that it starts. */
  private static int next(String text, int at) {
    char c = text.charAt(at);
    if (c == '#' || (c == '/' && text.startsWith("//", at))) {
      return after(text, "\n", at);
    }
    if (c != '"') {
      return at + 1;
    }
    if (text.startsWith(LONG_QUOTE, at)) {
      return after(text, LONG_QUOTE, at + LONG_QUOTE.length());
    }
    int k = at + 1;
    while (k < text.length() && text.charAt(k) != '"' && text.charAt(k) != '\n') {
      k += text.charAt(k) == '\\' ? 2 : 1;
    }
    return k + 1;
  }

  private static int after(String text, String end, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }
}
