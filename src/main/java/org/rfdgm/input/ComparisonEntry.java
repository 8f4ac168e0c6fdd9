package org.rfdgm.input;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Contender;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.method.Method;
import org.rfdgm.run.Methods;
import org.rfdgm.util.Text;

/**
 * One entry of {@code compare.methods}: a {@code method} block that also takes {@code label} and
 * {@code tune}, or a bare name.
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
          varied.section().has("tune")
              ? new Contender(
                  label,
                  method,
                  step -> varied.with(Map.of("step", ConfigValueFactory.fromAnyRef(step))).method(),
                  Methods.isBuiltIn(method) ? Double.NaN : MethodOptions.step(varied.section()))
              : Contender.of(label, method));
    }
    return contenders;
  }

  private ComparisonEntry with(Map<String, ConfigValue> more) {
    ConfigObject changed = keys;
    for (Map.Entry<String, ConfigValue> key : more.entrySet()) {
      changed = changed.withValue(key.getKey(), key.getValue());
    }
    return new ComparisonEntry(place, changed);
  }

  private Method method() {
    Section section = section();
    if (section.has("tune")) {
      section.get("tune").choice("step");
    }
    if (section.has("label") && section.get("label").text().isBlank()) {
      throw section.get("label").expected("some text");
    }
    Method method = MethodOptions.read(section);
    if (section.has("tune")
        && Methods.isClassName(MethodOptions.name(section))
        && !section.wasAskedFor("step")) {
      throw section
          .get("tune")
          .error(
              "this class reads no key `step`; have its constructor call options.positive(\"step\","
                  + " ...), or remove `tune`");
    }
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
