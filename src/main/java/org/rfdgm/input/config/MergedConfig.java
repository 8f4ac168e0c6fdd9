package org.rfdgm.input.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * A configuration's keys after the changes made from outside its file. Whoever changes a kind
 * cannot be asked to remove the old kind's keys as well, so those become {@code leftovers}, which
 * may go unused.
 *
 * @param notes what was guessed about the files, and which keys were set aside
 */
@Internal
public record MergedConfig(ConfigObject given, Set<String> leftovers, List<String> notes) {
  public static final List<String> TOP_LEVEL =
      List.of(
          "seed",
          "precondition",
          "trace",
          ReadingKeys.FORMER,
          "problem",
          "network",
          "changes",
          "churn",
          "method",
          "stop",
          "engine",
          "checkpoint",
          "reference",
          "compare",
          DataFiles.KEY);

  private static final List<String> BLOCKS_WITH_KIND =
      List.of("problem", "network", "network.graph", "network.compression");
  private static final Set<String> KEYS_OF_A_LOSS = Set.of("delta", "level", "positive");

  /** Anything else is taken letter for letter, so that a path needs no quotes. */
  private static final Pattern HOCON_VALUE =
      Pattern.compile("(?s)[\\[{\"].*|true|false|null|-?[0-9][0-9.]*([eE][+-]?[0-9]+)?");

  /** Reads a file and applies changes of the form {@code path=value}, in order. */
  public static MergedConfig load(Path file, List<String> assignments) {
    List<String> notes = new ArrayList<>();
    ConfigurationFile source = new ConfigurationFile(file, notes);
    ConfigObject changes = ConfigFactory.empty().root();
    MergedConfig keys = new MergedConfig(source.resolved(changes), Set.of(), notes);
    for (String assignment : assignments) {
      changes = source.parseArgument(asHocon(assignment)).withFallback(changes);
    }
    if (!changes.isEmpty()) {
      keys = keys.changedTo(source.resolved(changes), changes.toConfig());
    }
    ConfigObject given = keys.given();
    for (String key : source.substituted()) {
      given = TOP_LEVEL.contains(key) ? given : given.withoutKey(key);
    }
    List<String> remarks = new ArrayList<>(keys.notes());
    remarks.addAll(source.leftOut(System.getenv().keySet()));
    return new MergedConfig(given, keys.leftovers(), remarks);
  }

  /** Replaces what is at a path by a number, text, list, map or parsed value. */
  public MergedConfig with(String path, Object value) {
    ConfigValue parsed =
        value instanceof ConfigValue own
            ? own
            : ConfigValueFactory.fromAnyRef(value, Origins.COMMAND_LINE);
    requirePath(path);
    return changedTo(given.toConfig().withValue(path, parsed).root(), parsed.atPath(path));
  }

  /** Returns a fresh view, in which no key has been read yet. */
  public Section root() {
    return Section.root(given, leftovers);
  }

  private MergedConfig changedTo(ConfigObject changed, Config changes) {
    Config after = changed.toConfig();
    Set<String> loose = new TreeSet<>(leftovers);
    for (String block : BLOCKS_WITH_KIND) {
      loose.addAll(keysLeftBehind(block, "kind", after, key -> true));
    }
    loose.addAll(keysLeftBehind("problem", "loss", after, KEYS_OF_A_LOSS::contains));
    loose.addAll(keysLeftBehind("problem", "split", after, "concentration"::equals));
    loose.removeIf(path -> changes.hasPath(path));
    // One key, such as step, means different things to different methods, so none carries over.
    List<String> dropped = new ArrayList<>();
    if (given.toConfig().hasPath("method.name")) {
      dropped.addAll(keysLeftBehind("method", "name", after, key -> true));
    }
    dropped.removeIf(path -> changes.hasPath(path) || !changed.toConfig().hasPath(path));
    List<String> remarks = new ArrayList<>(notes);
    for (String path : dropped) {
      after = after.withoutPath(path);
    }
    if (!dropped.isEmpty()) {
      remarks.add(
          "not used, since the method was changed: " + Text.inert(String.join(", ", dropped)));
    }
    return new MergedConfig(after.root(), loose, remarks);
  }

  /** Returns the paths of a block's earlier keys, if the key that selects its kind has changed. */
  private List<String> keysLeftBehind(
      String block, String selector, Config after, Predicate<String> sort) {
    Config before = given.toConfig();
    String path = block + "." + selector;
    if (!before.hasPath(block)
        || !(before.getValue(block) instanceof ConfigObject keys)
        || selected(before, path).equalsIgnoreCase(selected(after, path))) {
      return List.of();
    }
    return keys.keySet().stream()
        .filter(key -> !key.equals(selector) && sort.test(key))
        .sorted()
        .map(key -> block + "." + ConfigUtil.joinPath(key))
        .toList();
  }

  private static String selected(Config config, String path) {
    Config filled = config.withFallback(Hocon.defaults());
    return filled.hasPath(path) ? String.valueOf(filled.getAnyRef(path)) : "";
  }

  private static String asHocon(String assignment) {
    int equals = assignment.indexOf('=');
    String value = assignment.substring(equals + 1).strip();
    if (equals < 1 || value.isEmpty()) {
      throw new BadInputException(
          "--set " + Text.quote(assignment) + ": expected path=value, as in stop.rounds=500");
    }
    String path = assignment.substring(0, equals).strip();
    requirePath(path);
    return path
        + " = "
        + (HOCON_VALUE.matcher(value).matches() ? value : ConfigUtil.quoteString(value));
  }

  private static void requirePath(String path) {
    try {
      ConfigUtil.splitPath(path);
    } catch (ConfigException e) {
      throw new BadInputException(
          Text.quote(path) + " is not a path of keys such as stop.rounds; a list is set as a whole",
          e);
    }
  }
}
