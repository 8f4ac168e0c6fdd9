package org.rfdgm.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** A method whose nodes are instances of a Python class. Its key {@code handle} names the class. */
@Internal
public final class PythonMethod implements Method {

  /**
   * What the class declares, which optional functions it has, and the keys that its constructor
   * takes.
   */
  public record Description(
      String name,
      String[] assumptions,
      String[] bears,
      boolean partitioned,
      int scalars,
      int[] gradients,
      boolean sendsToEach,
      boolean knowsSubgradients,
      boolean hearsOfChanges,
      Keys keys) {}

  /** How to read each key. */
  public static final class Keys {
    private final Map<String, Function<Options, Object>> readers = new LinkedHashMap<>();

    public void key(String key, boolean fallback) {
      readers.put(key, options -> options.flag(key, fallback));
    }

    public void key(String key, String fallback) {
      readers.put(key, options -> options.text(key, fallback));
    }

    public void numberKey(String key, double fallback, boolean required) {
      readers.put(
          key,
          options -> {
            if (required && !options.has(key)) {
              throw options.refuse(key, "is missing, and has no default");
            }
            return options.number(key, fallback);
          });
    }
  }

  private final Callbacks.Method nodes;
  private final Description description;
  private final Set<Assumption> assumptions;
  private final Set<LinkCondition> bears;
  private final Map<String, Object> keys = new LinkedHashMap<>();

  public PythonMethod(Options options) {
    nodes = Callbacks.get(options.text("handle", ""), Callbacks.Method.class);
    description = nodes.description();
    assumptions = named(Assumption.class, List.of(description.assumptions()), "assumptions");
    bears = named(LinkCondition.class, List.of(description.bears()), "bears");
    description.keys().readers.forEach((key, reader) -> keys.put(key, reader.apply(options)));
  }

  @Override
  public String name() {
    return description.name();
  }

  @Override
  public Set<Assumption> assumptions() {
    return assumptions;
  }

  @Override
  public Set<LinkCondition> bears() {
    return bears;
  }

  @Override
  public boolean takesPartitionedProblems() {
    return description.partitioned();
  }

  @Override
  public Plan plan(Setting setting) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    keys.forEach(
        (key, value) -> {
          if (value instanceof Double number && !number.isNaN()) {
            numbers.put(key, number);
          }
        });
    return new Plan() {
      @Override
      public Map<String, Double> settings() {
        return numbers;
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    return new PythonNode(
        site.dimension(), description, node -> nodes.start(new PythonSite(site), node, keys));
  }

  private <E extends Enum<E>> Set<E> named(Class<E> kind, List<String> words, String attribute) {
    List<String> known = new ArrayList<>();
    Arrays.stream(kind.getEnumConstants())
        .forEach(value -> known.add(value.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    Set<E> values = EnumSet.noneOf(kind);
    for (String word : words) {
      if (!known.contains(word)) {
        throw new BadInputException(
            "%s.%s: %s is not one of %s"
                .formatted(Text.inert(name()), attribute, Text.quote(word), known));
      }
      values.add(kind.getEnumConstants()[known.indexOf(word)]);
    }
    return values;
  }
}
