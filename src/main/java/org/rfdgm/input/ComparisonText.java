package org.rfdgm.input;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the keys that repeat a comparison from any folder. */
final class ComparisonText {
  /** What one variant's run made of the keys, as {@link Configuration#values} gives it. */
  record Reading(ComparisonVariant variant, Map<String, Object> values) {}

  private ComparisonText() {}

  static Map<String, Object> values(
      ConfigObject given, List<ComparisonEntry> entries, List<Long> seeds, List<Reading> readings) {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (String block : List.of("precondition", "trace", "problem", "network", "stop", "engine")) {
      Object value = merged(given.get(block), at(readings, block), true);
      if (value != null) {
        keys.put(block, value);
      }
    }
    Map<String, Object> compare = new LinkedHashMap<>();
    compare.put("methods", entries.stream().map(ComparisonEntry::keys).toList());
    compare.put("seeds", seeds.stream().map(ConfigValueFactory::fromAnyRef).toList());
    compare.put("vary", varied(readings));
    for (String key : ComparisonDisplay.KEYS) {
      Object value = child(given.get("compare"), key);
      if (value != null) {
        compare.put(key, value);
      }
    }
    keys.put("compare", compare);
    return keys;
  }

  private static Map<String, List<Object>> varied(List<Reading> readings) {
    Map<ComparisonVariant.Choice, List<Reading>> users = new LinkedHashMap<>();
    for (Reading reading : readings) {
      for (ComparisonVariant.Choice choice : reading.variant().choices()) {
        users.computeIfAbsent(choice, first -> new ArrayList<>()).add(reading);
      }
    }
    Map<String, List<Object>> axes = new TreeMap<>();
    users.forEach(
        (choice, own) ->
            axes.computeIfAbsent(choice.path(), first -> new ArrayList<>())
                .add(
                    Objects.requireNonNull(
                        merged(choice.value().raw(), at(own, choice.path()), false))));
    return axes;
  }

  /** Returns what each reading has at a path, null where it has nothing. */
  private static List<@Nullable Object> at(List<Reading> readings, String path) {
    List<@Nullable Object> found = new ArrayList<>();
    readings.forEach(reading -> found.add(reading.values()));
    for (String key : ConfigUtil.splitPath(path)) {
      found.replaceAll(value -> child(value, key));
    }
    return found;
  }

  private static @Nullable Object child(@Nullable Object value, String key) {
    return value instanceof Map<?, ?> block ? block.get(key) : null;
  }

  /**
   * Returns the given value with its files' paths made absolute. It keeps keys that only some
   * variants use, so no one variant's resolved configuration would do.
   *
   * @param defaults whether to add the defaults that all variants share
   */
  private static @Nullable Object merged(
      @Nullable Object given, List<@Nullable Object> read, boolean defaults) {
    List<Object> present = new ArrayList<>();
    for (Object value : read) {
      if (value != null) {
        present.add(value);
      }
    }
    if (present.isEmpty() || (given == null && !(defaults && present.size() == read.size()))) {
      return given;
    }
    Object first = present.get(0);
    if (first instanceof Map<?, ?> block && (given == null || given instanceof Map)) {
      return mergedBlock(given, block, read, defaults);
    }
    boolean agreed = present.stream().allMatch(first::equals);
    return agreed && (given == null || namesFiles(first)) ? first : given;
  }

  private static Map<String, Object> mergedBlock(
      @Nullable Object given, Map<?, ?> first, List<@Nullable Object> read, boolean defaults) {
    Set<Object> keys = new LinkedHashSet<>(first.keySet());
    if (given instanceof Map<?, ?> own) {
      keys.addAll(new TreeMap<>(own).keySet());
    }
    Map<String, Object> block = new LinkedHashMap<>();
    for (Object each : keys) {
      String key = each.toString();
      List<@Nullable Object> children = new ArrayList<>(read);
      children.replaceAll(value -> child(value, key));
      Object value = merged(child(given, key), children, defaults);
      if (value != null) {
        block.put(key, value);
      }
    }
    return block;
  }

  private static boolean namesFiles(Object value) {
    return value instanceof Path
        || (value instanceof List<?> list && list.stream().anyMatch(Path.class::isInstance));
  }
}
