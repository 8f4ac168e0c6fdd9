package org.rfdgm.input.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** Finds the name that a user most likely meant. */
@Internal
public final class Spelling {
  private static final int LONGEST_COMPARED = 100;
  private static final int MOST_LISTED = 20;

  private static final Pattern NUMBER =
      Pattern.compile("[0-9]{1,40}(\\.[0-9]{0,40})?(e[-+]?[0-9]{1,3})?");

  private Spelling() {}

  /** Returns the end of a message: the nearest known name if one is near, else all of them. */
  public static String advice(String word, Collection<String> known) {
    String near = near(word, known);
    if (near != null) {
      return "did you mean " + Text.quote(near) + "?";
    }
    return known.isEmpty() ? "remove it" : "choose from " + listed(known);
  }

  /** Returns the nearest name, or null if even that is too different to be a slip. */
  public static @Nullable String near(String word, Collection<String> known) {
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String name : known) {
      int distance = distance(folded(word), folded(name));
      int allowed = Math.max(word.length(), name.length()) / 3;
      if (distance < least && distance <= allowed) {
        best = name;
        least = distance;
      }
    }
    return best;
  }

  /** Quotes the first few names and counts the rest. */
  public static String listed(Collection<String> names) {
    List<String> shown = names.stream().limit(MOST_LISTED).map(Text::quote).toList();
    int rest = names.size() - shown.size();
    return String.join(", ", shown) + (rest > 0 ? " and " + rest + " more" : "");
  }

  /** Ids are exact, so a slip of spelling splits one node in two without any other sign. */
  public static List<String> doubtfulIds(Collection<String> ids) {
    List<String> remarks = new ArrayList<>();
    String twins = lookalikes(ids);
    if (twins != null) {
      remarks.add(Notes.warning(twins + " look alike, but are different nodes"));
    }
    ids.stream()
        .filter(Cells::isMissing)
        .limit(1)
        .forEach(id -> remarks.add(Text.quote(id) + " is read as a node, not as a missing value"));
    return remarks;
  }

  /**
   * Quotes two ids that are one number, or differ only in letter case or a final point, or returns
   * null.
   */
  public static @Nullable String lookalikes(Collection<String> ids) {
    Map<String, String> seen = new HashMap<>();
    for (String id : ids) {
      String plain = Cells.folded(id);
      plain = plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
      String twin =
          seen.put(
              NUMBER.matcher(plain).matches()
                  ? new BigDecimal(plain).stripTrailingZeros().toString()
                  : plain,
              id);
      if (twin != null) {
        return Text.quote(twin) + " and " + Text.quote(id);
      }
    }
    return null;
  }

  private static String folded(String word) {
    return word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbors. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
