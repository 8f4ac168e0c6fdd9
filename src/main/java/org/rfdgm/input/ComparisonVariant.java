package org.rfdgm.input;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.input.config.Section;

/**
 * One value for each varied setting.
 *
 * @param choices in the order of their paths
 */
record ComparisonVariant(List<Choice> choices) {
  private static final String METHOD = "method.";
  private static final List<String> VARIABLE_BLOCKS =
      List.of("problem", "network", "stop", "precondition");
  private static final Pattern PATH = Pattern.compile("[\\w-]++(\\.[\\w-]++)*+");
  private static final int MOST_VARIANTS = 1000;

  record Choice(String path, ConfigEntry value) {}

  /** Returns every combination of a {@code vary} block's values; one, if the block is empty. */
  static List<ComparisonVariant> read(Section vary) {
    Map<String, List<ConfigEntry>> axes = new TreeMap<>();
    collect(vary, "", axes);
    List<ComparisonVariant> variants = List.of(new ComparisonVariant(List.of()));
    for (Map.Entry<String, List<ConfigEntry>> axis : axes.entrySet()) {
      if ((long) variants.size() * axis.getValue().size() > MOST_VARIANTS) {
        throw vary.error("makes more than " + MOST_VARIANTS + " combinations; list fewer values");
      }
      variants =
          variants.stream()
              .flatMap(v -> axis.getValue().stream().map(value -> v.with(axis.getKey(), value)))
              .toList();
    }
    return variants;
  }

  /** Takes {@code "network.period"} and {@code network.period} alike. */
  private static void collect(Section block, String prefix, Map<String, List<ConfigEntry>> axes) {
    for (String key : block.keys()) {
      ConfigEntry setting = block.get(key);
      String path = prefix + key;
      if (setting.isSection()) {
        collect(setting.section(), path + ".", axes);
        continue;
      }
      requireVariable(path, setting);
      List<ConfigEntry> values = setting.oneOrMore();
      if (values.isEmpty()) {
        throw setting.error("lists no value; give at least one, or remove it");
      }
      if (values.stream().map(value -> text(value.raw())).distinct().count() < values.size()) {
        throw setting.error("lists a value twice");
      }
      if (axes.put(path, values) != null) {
        throw setting.error("is varied twice");
      }
    }
  }

  private static void requireVariable(String path, ConfigEntry setting) {
    boolean variable =
        (path.startsWith(METHOD) && !path.equals(METHOD + "name"))
            || VARIABLE_BLOCKS.stream().anyMatch(block -> (path + ".").startsWith(block + "."));
    if (!variable || !PATH.matcher(path).matches()) {
      throw setting.error(
          "cannot be varied; name precondition or a key of problem, network, stop or method, as in"
              + " \"network.period\", and list seeds and methods in compare.seeds and"
              + " compare.methods");
    }
  }

  private ComparisonVariant with(String path, ConfigEntry value) {
    List<Choice> longer = new ArrayList<>(choices);
    longer.add(new Choice(path, value));
    return new ComparisonVariant(longer);
  }

  String label() {
    return choices.stream()
        .map(choice -> choice.path() + " = " + text(choice.value().raw()))
        .collect(Collectors.joining(", "));
  }

  /** Changes kinds last, since that excuses the keys which only the former kind takes. */
  Configuration applyTo(Configuration base) {
    List<Choice> ordered = new ArrayList<>(choices);
    ordered.removeIf(choice -> choice.path().startsWith(METHOD));
    ordered.sort(Comparator.comparing(choice -> choice.path().matches(".*\\.(kind|loss)")));
    Configuration changed = base;
    for (Choice choice : ordered) {
      changed = changed.with(choice.path(), choice.value().raw());
    }
    return changed;
  }

  /** Returns the varied keys that go to every method. */
  Map<String, ConfigValue> methodKeys() {
    Map<String, ConfigValue> keys = new LinkedHashMap<>();
    for (Choice choice : choices) {
      if (choice.path().startsWith(METHOD)) {
        keys.put(choice.path().substring(METHOD.length()), choice.value().raw());
      }
    }
    return keys;
  }

  /** Returns a value on one line, spelled as the user did. */
  static String text(ConfigValue value) {
    if (value instanceof ConfigObject block) {
      return new TreeMap<>(block)
          .entrySet().stream()
              .map(entry -> entry.getKey() + " = " + text(entry.getValue()))
              .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> text((ConfigValue) item))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return Hocon.spelling(value);
  }
}
