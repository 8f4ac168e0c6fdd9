package org.rfdgm.input.config;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/**
 * The keys that say where a data file is and how it is read. A resume may change them, since it
 * compares what was read with what the stored run had.
 */
@Internal
public final class ReadingKeys {
  private static final Pattern CHANGE =
      Pattern.compile(
          "\\s*(problem|network|network\\.graph)\\.((test-)?(files?|sheet)|header|delimiter|decimal"
              + "|totals|missing-values|features|ignore|columns|format|names|hash-ids|time-format|duration-unit)\\s*=");

  /** The settings that undo a guess which version 0.1.0 did not make, as the summary words them. */
  private static final List<String> OF_THE_NETWORK =
      List.of("names = id", "hash-ids = false", "format = edge-list", "time-format = seconds");

  private static final String OF_THE_PROBLEM = "totals = keep";

  /** The top-level key that restores the readings which were corrected after version 0.2.0. */
  public static final String FORMER = "former-reading";

  /** The end of a message. */
  public static final String FORMER_ADVICE =
      "; if version 0.2.0 or an earlier one started this run, --set "
          + FORMER
          + "=true reads the files as it did, which is probably not as they were meant";

  private ReadingKeys() {}

  /** Says whether an argument of {@code --set} changes such a key. */
  public static boolean areChangedBy(String override) {
    return CHANGE.matcher(override).lookingAt() || override.strip().startsWith(FORMER);
  }

  /**
   * Advises how to read the files as version 0.1.0 did, as the end of a message.
   *
   * @param notes the summary's lines, which name the key that undoes each guess
   */
  public static String formerReading(List<String> notes, boolean trace) {
    List<String> settings = new ArrayList<>();
    String all = String.join("\n", notes);
    if (all.contains(OF_THE_PROBLEM)) {
      settings.add("problem." + OF_THE_PROBLEM);
    }
    OF_THE_NETWORK.stream()
        .filter(setting -> all.contains("else set " + setting))
        .forEach(setting -> settings.add((trace ? "network." : "network.graph.") + setting));
    return settings.isEmpty()
        ? ""
        : "; the version that started this run read them differently, and probably not as they were meant; to continue it even so, add "
            + String.join(
                " ",
                settings.stream().map(setting -> "--set " + setting.replace(" ", "")).toList());
  }
}
