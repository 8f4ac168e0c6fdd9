package org.rfdgm.input;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Contender;
import org.rfdgm.compare.OwnClock;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.problem.SectionOptions;
import org.rfdgm.method.Method;
import org.rfdgm.run.Methods;
import org.rfdgm.util.Text;

/**
 * One entry of {@code compare.methods}: a {@code method} block that also takes {@code label},
 * {@code tune}, {@code compute} and {@code waits}, or a bare name.
 *
 * @param place the entry's name in messages
 */
record ComparisonEntry(String place, ConfigObject keys) {
  /** Returns the listed entries or, without a list, every method with its defaults. */
  static List<ComparisonEntry> read(@Nullable ConfigEntry methods) {
    List<ConfigValue> values =
        methods == null
            ? Methods.names().stream().map(ConfigValueFactory::fromAnyRef).toList()
            : methods.oneOrMore().stream().map(ConfigEntry::raw).toList();
    if (methods != null && values.isEmpty()) {
      throw methods.error("lists no method; name some, or remove it to compare them all");
    }
    List<ComparisonEntry> entries = new ArrayList<>();
    for (ConfigValue value : values) {
      entries.add(
          new ComparisonEntry(
              "compare.methods[" + entries.size() + "]",
              value instanceof ConfigObject block
                  ? block
                  : value.atKey("name").root().withOrigin(value.origin())));
    }
    return entries;
  }

  /** Checks the entries with some further keys, and gives each a label of its own. */
  static List<Contender> contenders(List<ComparisonEntry> entries, Map<String, ConfigValue> more) {
    List<Contender> contenders = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (ComparisonEntry entry : entries) {
      ComparisonEntry varied = entry.with(more);
      Method method = varied.method();
      String label = entry.label(entries);
      if (!labels.add(label)) {
        throw entry
            .section()
            .error(Text.quote(label) + " is listed twice; remove one, or give it another label");
      }
      contenders.add(
          new Contender(
              label, method, varied.tunedKeys(), varied::method, clock(varied.section())));
    }
    return contenders;
  }

  private static OwnClock clock(Section section) {
    return new OwnClock(
        section.has("compute") ? section.get("compute").durationOrZero() : null,
        section.has("waits") && section.get("waits").flag());
  }

  private ComparisonEntry with(Map<String, ConfigValue> more) {
    ConfigObject changed = keys;
    for (Map.Entry<String, ConfigValue> key : more.entrySet()) {
      changed = changed.withValue(key.getKey(), key.getValue());
    }
    return new ComparisonEntry(place, changed);
  }

  /** Any method may be told to tune its step, so that a list of methods can all be tuned alike. */
  private List<Contender.Key> tunedKeys() {
    ConfigEntry tune = section().find("tune");
    if (tune == null) {
      return List.of();
    }
    SectionOptions read = MethodOptions.readBy(section());
    boolean own = Methods.isClassName(MethodOptions.name(section()));
    Map<String, Double> known = new LinkedHashMap<>(read.numbersRead());
    if (!own) {
      known.putIfAbsent("step", Double.NaN);
    }
    List<Contender.Key> keys = new ArrayList<>();
    for (ConfigEntry listed : tune.oneOrMore()) {
      if (own && !known.containsKey(listed.text())) {
        String key = Text.inert(listed.text());
        throw listed.error(
            "this class reads no key `"
                + key
                + "`; have its constructor call options.positive(\""
                + key
                + "\", ...), or remove `tune`");
      }
      String name = listed.choice(List.copyOf(known.keySet()));
      if (keys.stream().anyMatch(key -> key.name().equals(name))) {
        throw listed.error("is listed twice");
      }
      keys.add(
          new Contender.Key(name, known.getOrDefault(name, Double.NaN), read.wasCounted(name)));
    }
    return keys;
  }

  private Method method(Map<String, Double> tuned) {
    Map<String, ConfigValue> values = new LinkedHashMap<>();
    tuned.forEach((key, value) -> values.put(key, ConfigValueFactory.fromAnyRef(value)));
    return with(values).method();
  }

  private Method method() {
    Section section = section();
    section.find("tune");
    clock(section);
    if (section.has("label") && section.get("label").text().isBlank()) {
      throw section.get("label").expected("some text");
    }
    Method method = MethodOptions.read(section);
    section.finish();
    return method;
  }

  /** The method's name will do, unless another entry has it too: then the keys tell them apart. */
  private String label(List<ComparisonEntry> all) {
    Section section = section();
    if (section.has("label")) {
      return section.get("label").text();
    }
    String name = name();
    List<ComparisonEntry> namesakes = all.stream().filter(e -> e.name().equals(name)).toList();
    StringJoiner differences = new StringJoiner(", ", name + " (", ")").setEmptyValue(name);
    new TreeMap<>(keys)
        .forEach(
            (key, value) -> {
              if (namesakes.stream().anyMatch(other -> !value.equals(other.keys().get(key)))) {
                differences.add(key + " = " + ComparisonVariant.text(value));
              }
            });
    return differences.toString();
  }

  private String name() {
    String name = MethodOptions.name(section());
    return Methods.isClassName(name) ? method().name() : name;
  }

  /** A section remembers what was read, so threads cannot share one. */
  private Section section() {
    Section section = Section.root(keys);
    section.rename(place);
    return section;
  }
}
