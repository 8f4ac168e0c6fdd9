package org.rfdgm.input.network;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.util.Text;

/** The ONE simulator knows a host by its number, so that p1, with its group's prefix, is host 1. */
final class OneHosts {
  private static final Pattern PREFIXED = Pattern.compile("[^0-9]++([0-9]++)");

  private final Set<String> spellings = new LinkedHashSet<>();

  void add(String id) {
    spellings.add(id);
  }

  /**
   * Returns the id for each spelling that is not one itself. A prefixed name stays as it is unless
   * the file or the problem also has its bare number.
   */
  Map<String, String> aliases(Set<String> problemIds) {
    Map<String, String> aliases = new HashMap<>();
    for (String name : spellings) {
      Matcher parts = PREFIXED.matcher(name);
      if (!parts.matches()) {
        continue;
      }
      String number = parts.group(1);
      if (problemIds.contains(name) && !problemIds.contains(number)) {
        aliases.putAll(spellings.contains(number) ? Map.of(number, name) : Map.of());
      } else if (!problemIds.contains(name)
          && (spellings.contains(number) || problemIds.contains(number))) {
        aliases.put(name, number);
      }
    }
    return aliases;
  }

  static List<String> remarks(Map<String, String> aliases) {
    return aliases.entrySet().stream()
        .min(Map.Entry.comparingByKey())
        .map(
            alias ->
                "took "
                    + Text.count(aliases.size(), "name")
                    + " for another of the same host, such as "
                    + Text.quote(alias.getKey())
                    + " for "
                    + Text.quote(alias.getValue()))
        .stream()
        .toList();
  }
}
