package org.rfdgm.input.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One block of a configuration, with the same block of reference.conf behind it. A key set to null
 * counts as absent. The block remembers which keys were read, so that none is silently ignored.
 */
@Internal
public final class Section {
  /** In reference.conf, the block of defaults that hold for one kind only. */
  private static final String FOR_KIND = "for-kind";

  private static final ConfigObject EMPTY = ConfigFactory.empty().root();

  private final ConfigObject given;
  private final Set<String> leftovers;
  private final DataFiles files;
  private final Set<String> known = new LinkedHashSet<>();
  private final Map<String, ConfigEntry> read = new LinkedHashMap<>();
  private ConfigObject defaults;
  private String name;

  private Section(
      String name,
      ConfigObject given,
      ConfigObject defaults,
      Set<String> leftovers,
      DataFiles files) {
    this.files = files;
    this.name = name;
    this.given = given;
    this.defaults = defaults;
    this.leftovers = leftovers;
  }

  /** Returns the top of a parsed configuration. */
  public static Section root(ConfigObject given) {
    return root(given, Set.of());
  }

  /** Returns the top of keys that {@link Hocon#write} wrote in another process. */
  public static Section parse(String text) {
    return root(ReceivedText.parse(text));
  }

  /** The {@code leftovers} are paths of keys that may go unused, since their kind was replaced. */
  public static Section root(ConfigObject given, Set<String> leftovers) {
    Section root = new Section("", given, Hocon.defaults(), leftovers, new DataFiles());
    if (root.has(ReadingKeys.FORMER) && root.get(ReadingKeys.FORMER).flag()) {
      root.files.readAsFormerly();
    }
    if (root.has(DataFiles.KEY)) {
      root.files.recall(root.section(DataFiles.KEY));
    }
    return root;
  }

  /** Returns the data files that have been named so far, anywhere in the configuration. */
  public DataFiles files() {
    return files;
  }

  /** Says whether files are to be read as version 0.2.0 did, with its faults. */
  public boolean readsAsFormerly() {
    return files.areReadAsFormerly();
  }

  /** Returns the value or its default, and refuses if there is neither. */
  public ConfigEntry get(String key) {
    ConfigEntry setting = find(key);
    if (setting != null) {
      return setting;
    }
    String slip = Spelling.near(key, keys().stream().filter(k -> !known.contains(k)).toList());
    throw slip == null ? error("the key " + Text.quote(key) + " is missing") : unknown(slip);
  }

  /** Returns the value or its default, or null if there is neither. */
  public @Nullable ConfigEntry find(String key) {
    known.add(key);
    ConfigValue value = isSet(given, key) ? given.get(key) : defaults.get(key);
    if (value == null || value.valueType() == ConfigValueType.NULL) {
      return null;
    }
    // A block of defaults is not the user's: its keys must not count as given.
    ConfigValue own = !isSet(given, key) && value instanceof ConfigObject ? absentBlock() : value;
    return read.computeIfAbsent(key, k -> new ConfigEntry(this, k, own));
  }

  /** Says whether the user gave the key. Defaults do not count. */
  public boolean has(String key) {
    known.add(key);
    return isSet(given, key);
  }

  /** Says whether any code has asked for the key so far. */
  public boolean wasAskedFor(String key) {
    return known.contains(key);
  }

  /** Returns the keys that the user gave and no code has asked for so far, leftovers aside. */
  public List<String> strangers() {
    return keys().stream()
        .filter(key -> !known.contains(key) && !leftovers.contains(nameOf(key)))
        .toList();
  }

  /** Returns a block, which is empty if it is absent. */
  public Section section(String key) {
    ConfigEntry setting = find(key);
    if (setting == null) {
      setting = new ConfigEntry(this, key, absentBlock());
      read.put(key, setting);
    }
    return setting.section();
  }

  /** Reads the key "kind", and from then on uses that kind's own defaults too. */
  public String kind(Collection<String> kinds) {
    String kind = get("kind").choice(kinds);
    defaults = block(block(defaults, FOR_KIND), kind).withFallback(defaults);
    return kind;
  }

  /** As {@link #kind(Collection)}, and returns the kind's entry in a registry. */
  public <T> T kind(Map<String, T> kinds) {
    return Objects.requireNonNull(kinds.get(kind(kinds.keySet())));
  }

  /** Replaces the default of one key, where it depends on another block. */
  public Section withDefault(String key, Object value) {
    defaults = defaults.withValue(key, ConfigValueFactory.fromAnyRef(value));
    return this;
  }

  public String kind(String... kinds) {
    return kind(List.of(kinds));
  }

  /** Takes the defaults from a top-level block of reference.conf, as terms and sets do anywhere. */
  public Section withDefaultsOf(String block) {
    defaults = block(Hocon.defaults(), block);
    return this;
  }

  /** Returns the keys that the user gave, sorted. */
  public List<String> keys() {
    return given.keySet().stream().filter(key -> isSet(given, key)).sorted().toList();
  }

  /**
   * Refuses at once any key but these and those already asked for. Called before the work, it
   * reports a misspelt key rather than the trouble that follows from it.
   */
  public Section allow(String... keys) {
    known.addAll(List.of(keys));
    List<String> strangers = strangers();
    if (!strangers.isEmpty()) {
      throw unknown(strangers.get(0));
    }
    return this;
  }

  /** As {@link #allow(String...)}, with keys that several kinds share. */
  public Section allow(List<String> shared, String... own) {
    known.addAll(shared);
    return allow(own);
  }

  /** Refuses keys that were never read, here and below, and returns the leftovers among them. */
  public List<String> finish() {
    List<String> unused = new ArrayList<>();
    for (String key : keys()) {
      if (read.containsKey(key)) {
        continue;
      }
      if (!leftovers.contains(nameOf(key))) {
        throw known.contains(key)
            ? unread(key).error("has no effect with the other settings here; remove it")
            : unknown(key);
      }
      unused.add(nameOf(key));
    }
    for (ConfigEntry setting : read.values()) {
      setting.openedSections().forEach(section -> unused.addAll(section.finish()));
    }
    return unused;
  }

  /** Gives this block a better name in messages than its path, such as a node's id. */
  public void rename(String better) {
    name = better;
  }

  /** Runs code that checks this block further, and puts this place in front of its refusal. */
  public <T> T check(Supplier<T> code) {
    try {
      return code.get();
    } catch (BadInputException e) {
      throw e.at(place());
    }
  }

  /** As {@link #check}, for code that returns nothing. */
  public void require(Runnable code) {
    try {
      code.run();
    } catch (BadInputException e) {
      throw e.at(place());
    }
  }

  public BadInputException error(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  /** Returns what was read, defaults included, in the order of reading. */
  public Map<String, Object> resolved() {
    Map<String, Object> values = new LinkedHashMap<>();
    read.forEach((key, setting) -> values.put(key, setting.resolved()));
    if (name.isEmpty()) {
      values.remove(DataFiles.KEY);
    }
    return values;
  }

  Section child(String key, String childName, ConfigObject object) {
    return new Section(childName, object, block(defaults, key), leftovers, files);
  }

  String nameOf(String key) {
    return name.isEmpty() ? Text.inert(key) : name + "." + Text.inert(key);
  }

  private String place() {
    return Origins.place(given.origin()) + (name.isEmpty() ? "" : ": " + name);
  }

  private ConfigObject absentBlock() {
    return EMPTY.withOrigin(given.origin().withLineNumber(-1));
  }

  private ConfigEntry unread(String key) {
    return new ConfigEntry(this, key, given.getOrDefault(key, EMPTY));
  }

  private BadInputException unknown(String key) {
    return unread(key)
        .error(
            "unknown key; "
                + Spelling.advice(
                    key, known.stream().filter(name -> !name.equals(DataFiles.KEY)).toList()));
  }

  private static boolean isSet(ConfigObject object, String key) {
    ConfigValue value = object.get(key);
    return value != null && value.valueType() != ConfigValueType.NULL;
  }

  private static ConfigObject block(ConfigObject object, String key) {
    return object.get(key) instanceof ConfigObject block ? block : EMPTY;
  }
}
