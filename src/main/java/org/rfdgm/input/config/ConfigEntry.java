package org.rfdgm.input.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.numpy.NumpyArray;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One value of a configuration. Each getter checks it and, on failure, names the file, line and
 * key. It remembers how it was read, from which {@link Hocon} writes the resolved configuration.
 *
 * <p>Wherever a list can stand, so can an array in a file: {@code { numpy = "A.npy" }}.
 */
@Internal
public final class ConfigEntry {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]+)([eE][+-]?[0-9]{1,4})?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final Set<String> YES = Set.of("true", "on", "yes");
  private static final Set<String> NO = Set.of("false", "off", "no");

  private static final String NUMPY = "numpy";

  private final Section owner;
  private final String key;
  private final int[] indexes;
  private final ConfigValue value;
  private @Nullable Section section;
  private @Nullable List<ConfigEntry> items;
  private @Nullable Path path;
  private @Nullable NumpyArray array;

  ConfigEntry(Section owner, String key, ConfigValue value, int... indexes) {
    this.owner = owner;
    this.key = key;
    this.value = value;
    this.indexes = indexes;
  }

  /** Returns the value as parsed, to put into another configuration. */
  public ConfigValue raw() {
    return value;
  }

  public boolean isList() {
    return value instanceof ConfigList || namesArray();
  }

  public boolean isSection() {
    return value instanceof ConfigObject && !namesArray();
  }

  /** Says whether this is a number written without quotes. */
  public boolean isNumber() {
    return value.valueType() == ConfigValueType.NUMBER;
  }

  /** Says whether this is the given word, in any letter case. */
  public boolean is(String word) {
    return !isList() && !isSection() && Hocon.spelling(value).equalsIgnoreCase(word);
  }

  /** Returns a single value as it was spelled, so that 007 and 1.50 stay what they are. */
  public String text() {
    if (isList() || isSection() || value.valueType() == ConfigValueType.NULL) {
      throw expected("a single value");
    }
    return Hocon.spelling(value);
  }

  /** Returns the one of the choices that is named, in any letter case. */
  public String choice(Collection<String> choices) {
    String word = text();
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(word)) {
        return choice;
      }
    }
    throw error(Text.quote(word) + " is not known; " + Spelling.advice(word, choices));
  }

  public String choice(String... choices) {
    return choice(List.of(choices));
  }

  public boolean flag() {
    String word = text().toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw expected("true or false (on or off)");
    }
    return YES.contains(word);
  }

  /** Returns null for auto. */
  public @Nullable Boolean flagOrAuto() {
    return is("auto") ? null : flag();
  }

  /** Returns a finite number. */
  public double number() {
    double number = parsed();
    if (!Double.isFinite(number)) {
      throw expected("a finite number");
    }
    return number;
  }

  /** Returns a number from {@code least} to {@code most}, both included. */
  public double number(double least, double most) {
    double number = number();
    if (number < least || number > most) {
      throw expected("a number from " + Text.number(least) + " to " + Text.number(most));
    }
    return number;
  }

  public double positive() {
    if (number() <= 0) {
      throw expected("a number above 0");
    }
    return number();
  }

  public double nonNegative() {
    if (number() < 0) {
      throw expected("a number that is 0 or more");
    }
    return number();
  }

  /** Returns a number that may be "inf" or "-inf". */
  double bound() {
    double number = parsed();
    if (Double.isNaN(number)) {
      throw expected("a number, \"inf\" or \"-inf\"");
    }
    return number;
  }

  /** Returns a whole number, which may be written as 1e6. */
  public long whole() {
    if (!Double.isFinite(parsed())) {
      throw expected("a whole number");
    }
    try {
      return new BigDecimal(text().strip()).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw expected("a whole number of at most 18 digits");
    }
  }

  /** Returns a whole number from {@code least} to {@code most}, both included. */
  public int integer(int least, int most) {
    double number = parsed();
    if (number != Math.rint(number) || number < least || number > most) {
      throw expected(String.format(Locale.ROOT, "a whole number from %,d to %,d", least, most));
    }
    return (int) number;
  }

  /** Returns a positive duration. A bare number is refused: HOCON would take it as milliseconds. */
  public Duration duration() {
    return duration(false, "a positive duration with its unit, such as 500ms, 30s, 10m or 2h");
  }

  /** Returns a duration that may be 0, which needs no unit. */
  public Duration durationOrZero() {
    return parsed() == 0
        ? Duration.ZERO
        : duration(true, "0 or a duration with its unit, such as 250us, 10ms or 2s");
  }

  private Duration duration(boolean mayBeZero, String wanted) {
    if (!Double.isNaN(parsed())) {
      throw expected(wanted);
    }
    try {
      Duration duration = value.atKey("value").getDuration("value");
      if (duration.isNegative() || (duration.isZero() && !mayBeZero)) {
        throw expected(wanted);
      }
      return duration;
    } catch (ConfigException | NumberFormatException e) {
      throw expected(wanted);
    }
  }

  /** Returns the absolute path of an existing file, named relative to the file that holds this. */
  public Path path() {
    String name = text();
    Path found = check(() -> owner.files().find(value.origin(), name));
    path = found;
    return found;
  }

  /** Returns the array that this value names in a file, or null if it names none. */
  public @Nullable NumpyArray array() {
    if (array == null && namesArray()) {
      section = owner.child(key, name(), (ConfigObject) value).allow(NUMPY, "array");
      Path file = section.get(NUMPY).path();
      String member = section.has("array") ? section.get("array").text() : "";
      array = check(() -> owner.files().arrays(file).array(member));
    }
    return array;
  }

  public List<ConfigEntry> list() {
    NumpyArray stored = array();
    if (stored != null) {
      return new AbstractList<>() {
        @Override
        public ConfigEntry get(int k) {
          return item(stored, k);
        }

        @Override
        public int size() {
          return stored.size();
        }
      };
    }
    if (!(value instanceof ConfigList list)) {
      throw expected("a list in [ ]");
    }
    if (items == null) {
      items = new ArrayList<>(list.size());
      for (int k = 0; k < list.size(); k++) {
        items.add(item(list.get(k), k));
      }
    }
    return items;
  }

  /** Returns a list's items, or a lone value as a list of one. */
  public List<ConfigEntry> oneOrMore() {
    return isList() ? list() : List.of(this);
  }

  /** Returns a list of finite numbers. Unlike {@link #list()}, it keeps no object per entry. */
  public double[] numbers() {
    NumpyArray stored = array();
    if (stored != null) {
      double[] numbers = new double[stored.size()];
      for (int k = 0; k < numbers.length; k++) {
        double number = stored.number(k);
        numbers[k] = Double.isFinite(number) ? number : item(stored, k).number();
      }
      return numbers;
    }
    if (!(value instanceof ConfigList list)) {
      throw expected("a list of numbers in [ ]");
    }
    double[] numbers = new double[list.size()];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = item(list.get(k), k).number();
    }
    return numbers;
  }

  public Section section() {
    if (!(value instanceof ConfigObject object) || namesArray()) {
      throw expected("keys in { }");
    }
    if (section == null) {
      section = owner.child(key, name(), object);
    }
    return section;
  }

  /** Runs code that checks this value further, and puts this place in front of its refusal. */
  public <T> T check(Supplier<T> code) {
    try {
      return code.get();
    } catch (BadInputException e) {
      throw e.at(place());
    }
  }

  public BadInputException error(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  /** Returns the error for a value that is not {@code wanted}, a phrase such as "a list". */
  public BadInputException expected(String wanted) {
    String found =
        isList() ? "a list" : isSection() ? "keys in { }" : Text.quote(Hocon.spelling(value));
    return error("expected " + wanted + ", found " + found);
  }

  /** Returns the sections that were opened in this value. */
  List<Section> openedSections() {
    List<Section> opened = new ArrayList<>();
    if (section != null) {
      opened.add(section);
    } else if (items != null) {
      items.forEach(item -> opened.addAll(item.openedSections()));
    }
    return opened;
  }

  /** Returns the value as it was understood: a map, a list, a path or the parsed value. */
  Object resolved() {
    if (section != null) {
      return section.resolved();
    }
    if (items != null) {
      return items.stream().map(ConfigEntry::resolved).toList();
    }
    return path != null ? path : value;
  }

  private boolean namesArray() {
    return value instanceof ConfigObject object
        && object.get(NUMPY) != null
        && object.get(NUMPY).valueType() == ConfigValueType.STRING;
  }

  private ConfigEntry item(NumpyArray stored, int index) {
    Object item = stored.get(Objects.checkIndex(index, stored.size()));
    if (item instanceof NumpyArray inner) {
      ConfigEntry entry = item(value, index);
      entry.array = inner;
      return entry;
    }
    return item(ConfigValueFactory.fromAnyRef(item).withOrigin(value.origin()), index);
  }

  private ConfigEntry item(ConfigValue item, int index) {
    int[] longer = Arrays.copyOf(indexes, indexes.length + 1);
    longer[indexes.length] = index;
    return new ConfigEntry(owner, key, item, longer);
  }

  private String name() {
    StringBuilder name = new StringBuilder(owner.nameOf(key));
    for (int index : indexes) {
      name.append('[').append(index).append(']');
    }
    return name.toString();
  }

  private String place() {
    return Origins.place(value.origin()) + ": " + name();
  }

  /** Returns NaN for what is not a number. HOCON reads .5, "2" and inf as text. */
  private double parsed() {
    if (isNumber()) {
      return ((Number) value.unwrapped()).doubleValue();
    }
    if (value.valueType() != ConfigValueType.STRING) {
      return Double.NaN;
    }
    String text = text().strip();
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
