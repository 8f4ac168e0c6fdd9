package org.rfdgm.input.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/**
 * The defaults, and HOCON as text. The library's own renderer is not used because it respells
 * numbers, which would turn node 007 into node 7.
 */
@Internal
public final class Hocon {
  private static final Pattern BARE = Pattern.compile("(?!true|false|null|include)[a-zA-Z][\\w-]*");

  /** The build puts a copy of reference.conf beside this class, free of other libraries' keys. */
  private static final ConfigObject DEFAULTS =
      ConfigFactory.parseResources(Hocon.class, "reference.conf").resolve().getObject("rfdgm");

  private final StringBuilder out = new StringBuilder();
  private final Function<Path, String> pathName;

  private Hocon(Function<Path, String> pathName) {
    this.pathName = pathName;
  }

  static ConfigObject defaults() {
    return DEFAULTS;
  }

  /** Returns a single value as the file spelled it. */
  public static String spelling(ConfigValue value) {
    return value.valueType() == ConfigValueType.NUMBER
        ? value.atKey("value").getString("value")
        : String.valueOf(value.unwrapped());
  }

  /** Writes maps, lists, parsed values and paths as the text of a file. */
  public static String write(Map<?, ?> values) {
    return write(values, Path::toString);
  }

  static String write(Map<?, ?> values, Function<Path, String> pathName) {
    Hocon writer = new Hocon(pathName);
    writer.writeKeys(values, "");
    return writer.out.toString();
  }

  private void writeKeys(Map<?, ?> values, String indent) {
    Map<?, ?> ordered = values instanceof ConfigObject parsed ? new TreeMap<>(parsed) : values;
    ordered.forEach(
        (key, value) -> {
          out.append(indent).append(word(key.toString()));
          out.append(value instanceof Map ? " " : " = ");
          writeValue(value, indent);
          out.append('\n');
        });
  }

  private void writeValue(Object value, String indent) {
    if (value instanceof Map<?, ?> map) {
      out.append("{\n");
      writeKeys(map, indent + "  ");
      out.append(indent).append('}');
    } else if (value instanceof List<?> list) {
      writeList(list, indent);
    } else if (value instanceof ConfigValue parsed) {
      String text = spelling(parsed);
      out.append(parsed.valueType() == ConfigValueType.STRING ? word(text) : text);
    } else {
      out.append(word(value instanceof Path path ? pathName.apply(path) : value.toString()));
    }
  }

  private void writeList(List<?> list, String indent) {
    boolean nested = list.stream().anyMatch(item -> item instanceof Map || item instanceof List);
    out.append('[');
    for (int k = 0; k < list.size(); k++) {
      out.append(nested ? "\n  " + indent : k > 0 ? ", " : "");
      writeValue(list.get(k), indent + "  ");
    }
    out.append(nested ? "\n" + indent : "").append(']');
  }

  private static String word(String text) {
    return BARE.matcher(text).matches() ? text : ConfigUtil.quoteString(text);
  }
}
