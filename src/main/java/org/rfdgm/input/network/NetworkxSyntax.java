package org.rfdgm.input.network;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Delimiter;

/**
 * A line without the Python that NetworkX leaves in it: an edge's attributes as a dict, and tuples
 * as ids, both without quotes although they hold commas and blanks.
 *
 * @param cells the line up to the dict
 * @param delimiter what stood before the dict, or null if there is no dict
 * @param weight the dict's weight, or null
 */
record NetworkxSyntax(String cells, @Nullable Delimiter delimiter, @Nullable String weight) {
  private static final Pattern DICT =
      Pattern.compile("(?:([\\t,;|]) ?| )\"?\\{(?=\\}|['\"]|[0-9]++:)");
  private static final Pattern DICT_END = Pattern.compile("\\}\"?\\s*+(#.*)?$");
  private static final Pattern INNER_DICT = Pattern.compile("\\{[^{}]*+\\}");
  private static final Pattern WEIGHT =
      Pattern.compile("(?i)['\"]weight['\"]++: ?(?:n(?:um)?py?\\.\\w++\\()?['\"]*+([^,})'\"]++)");

  static NetworkxSyntax of(String line) {
    if (line.indexOf('{') >= 0) {
      Matcher dict = DICT.matcher(line);
      if (dict.find()
          && !Delimiter.hasOddQuotes(line.substring(0, dict.start()))
          && DICT_END.matcher(line).find()) {
        Matcher weight =
            WEIGHT.matcher(INNER_DICT.matcher(line.substring(dict.end())).replaceAll(""));
        return new NetworkxSyntax(
            line.substring(0, dict.start()),
            Delimiter.of(dict.group(1) == null ? ' ' : dict.group(1).charAt(0)),
            weight.find() ? weight.group(1).strip() : null);
      }
    }
    return new NetworkxSyntax(line, null, null);
  }

  /** Returns the cells with quotes around each one that is a tuple. */
  String quoted(Delimiter between) {
    if (cells.indexOf('(') < 0 || cells.indexOf('"') >= 0) {
      return cells;
    }
    StringBuilder out = new StringBuilder();
    int depth = 0;
    int start = 0;
    for (int k = 0; k <= cells.length(); k++) {
      char c = k < cells.length() ? cells.charAt(k) : 0;
      if (k == cells.length() || (depth == 0 && between.separates(c))) {
        String cell = cells.substring(start, k).strip();
        out.append(cell.startsWith("(") && cell.endsWith(")") ? '"' + cell + '"' : cell);
        out.append(cells, k, Math.min(k + 1, cells.length()));
        start = k + 1;
      }
      depth += c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
    }
    return out.toString();
  }
}
