package org.rfdgm.input.config;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Limits;

/** Finds in HOCON text, outside its comments and strings, what the parser does not report. */
final class HoconText {
  /** A reference to a key, whose {@code path} is written without quotes. */
  record Substitution(String path, boolean optional, String place) {}

  private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\{(\\??)([^}\\n]{1,1000})\\}");
  private static final String LONG_QUOTE = "\"\"\"";

  private HoconText() {}

  static List<Substitution> substitutions(String text, String name) {
    List<Substitution> found = new ArrayList<>();
    Matcher reference = SUBSTITUTION.matcher(text);
    int line = 1;
    int counted = 0;
    for (int k = 0; k < text.length(); k = next(text, k)) {
      if (text.charAt(k) == '$' && reference.region(k, text.length()).lookingAt()) {
        for (; counted < k; counted++) {
          line += text.charAt(counted) == '\n' ? 1 : 0;
        }
        String path = reference.group(2).replace("\"", "").strip();
        found.add(new Substitution(path, !reference.group(1).isEmpty(), name + ", line " + line));
      }
    }
    return found;
  }

  /** Refuses brackets that nest so deeply that the recursive parser could fail. */
  static void requireShallow(String text, String name) {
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
