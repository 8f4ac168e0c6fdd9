package org.rfdgm.input.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigResolver;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Parses a configuration file with its includes. Nothing is taken from the network, the class path,
 * system properties or the environment.
 */
final class ConfigurationFile {
  /** The parser keeps tokens, syntax nodes, a value and its origin for about every separator. */
  private static final int HEAP_PER_SEPARATOR = 350;

  private static final String SEPARATORS = ",=:{}[]\n";

  private static final int MOST_INCLUDES = 10_000;

  private final List<Path> open = new ArrayList<>();
  private final List<HoconText.Substitution> substitutions = new ArrayList<>();
  private final Set<String> unresolved = new HashSet<>();
  private final List<String> notes;
  private final String name;
  private final ConfigObject parsed;
  private long characters;
  private long separators;
  private int includes;

  /** Parses a file. Remarks on it go to {@code notes}. */
  ConfigurationFile(Path file, List<String> notes) {
    Path path = Origins.absolute(file);
    this.notes = notes;
    name = TextFile.name(path);
    parsed = guarded(name, () -> parse(path));
  }

  /** Parses HOCON from the command line. */
  ConfigObject parseArgument(String text) {
    HoconText.requireShallow(text, Origins.COMMAND_LINE);
    ConfigParseOptions options = options(Origins.COMMAND_LINE, new Includer(Path.of("."), text));
    return guarded(
        Origins.COMMAND_LINE,
        () ->
            ConfigFactory.parseString(text, options)
                .resolve(ConfigResolveOptions.noSystem())
                .root());
  }

  /** Returns the keys with {@code changes} laid over them before substitutions are resolved. */
  ConfigObject resolved(ConfigObject changes) {
    return guarded(
        name,
        () -> {
          ConfigObject merged = changes.isEmpty() ? parsed : changes.withFallback(parsed);
          unresolved.clear();
          ConfigResolveOptions options =
              ConfigResolveOptions.noSystem().appendResolver(new Misses());
          ConfigObject root = merged.toConfig().resolve(options).root();
          requireModest(name, root, 0, Limits.CONFIGURATION_BYTES / 2);
          return root.withOrigin(parsed.origin().withLineNumber(-1));
        });
  }

  /** Returns the top-level keys that substitutions name, which may be the user's own. */
  Set<String> substituted() {
    return substitutions.stream()
        .map(found -> found.path().split("\\.", 2)[0])
        .collect(Collectors.toSet());
  }

  /**
   * Returns a note for each optional substitution that the last resolution left out. One that names
   * a variable of the environment was surely meant to read it, and is refused.
   */
  List<String> leftOut(Set<String> environment) {
    List<String> remarks = new ArrayList<>();
    for (HoconText.Substitution found : substitutions) {
      String path = found.path();
      // In an included file, the library puts the path of the include in front.
      if (found.optional()
          && unresolved.stream().anyMatch(miss -> ("." + miss).endsWith("." + path))) {
        String key = Text.inert(path);
        String start = found.place() + ": ${?" + key + "} ";
        String remedy = "give it with --set " + key + "=VALUE";
        if (environment.contains(path)) {
          throw new BadInputException(
              start + "names a variable of the environment, which is never read; " + remedy);
        }
        remarks.add(start + "is left out, since no key has that name; " + remedy);
      }
    }
    return remarks;
  }

  private static ConfigObject guarded(String name, Supplier<ConfigObject> parser) {
    try {
      return parser.get();
    } catch (ConfigException e) {
      throw new BadInputException(explained(name, e), e);
    } catch (StackOverflowError | OutOfMemoryError e) {
      // Substitutions that build on each other can grow without any bracket to count beforehand.
      throw new BadInputException(
          name
              + ": too large or too deeply chained to read; simplify its keys and substitutions,"
              + " or raise the heap with JAVA_OPTS=-Xmx...",
          e);
    }
  }

  /** Substitutions share values, so a short file can stand for a vast one. Returns what is left. */
  private static long requireModest(String name, ConfigValue value, int depth, long budget) {
    if (depth > Limits.NESTING || budget <= 0) {
      throw new BadInputException(
          name + ": with its includes and substitutions it is past the limit on size or nesting");
    }
    Collection<?> parts =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof List<?> list ? list : List.of();
    long left = budget - 1;
    for (Object part : parts) {
      left = requireModest(name, (ConfigValue) part, depth + 1, left);
    }
    return left;
  }

  private static String explained(String name, ConfigException e) {
    ConfigOrigin origin = e.origin();
    String message = String.valueOf(e.getMessage());
    if (origin == null) {
      return name + ": " + Origins.plain(message);
    }
    String problem = Origins.plain(message.replace(origin.description() + ": ", ""));
    String advice =
        e instanceof ConfigException.UnresolvedSubstitution
            ? "; only keys of the configuration itself can be substituted"
            : "";
    return Origins.place(origin) + ": " + problem + advice;
  }

  private static ConfigParseOptions options(String description, Includer includer) {
    return ConfigParseOptions.defaults()
        .setSyntax(ConfigSyntax.CONF)
        .setOriginDescription(description)
        .setIncluder(includer);
  }

  private ConfigObject parse(Path path) {
    TextFile file = TextFile.open(path, Limits.CONFIGURATION_BYTES);
    characters += file.characters();
    Limits.require(
        "bytes in " + file.name() + " and the files before it",
        characters,
        Limits.CONFIGURATION_BYTES);

    notes.addAll(file.notes());
    String text = file.text();
    separators += text.chars().filter(c -> SEPARATORS.indexOf(c) >= 0).count();
    Limits.requireHeap("reading " + file.name(), (double) separators * HEAP_PER_SEPARATOR);
    HoconText.requireShallow(text, file.name());
    open.add(path);
    substitutions.addAll(HoconText.substitutions(text, file.name()));
    ConfigObject keys =
        ConfigFactory.parseString(text, options(Origins.describe(path), new Includer(path, text)))
            .root();
    open.remove(open.size() - 1);
    return keys;
  }

  /** Is asked for every path that no key has, and supplies none. */
  private final class Misses implements ConfigResolver {
    @Override
    public @Nullable ConfigValue lookup(String path) {
      unresolved.add(path.replace("\"", ""));
      return null;
    }

    @Override
    public ConfigResolver withFallback(ConfigResolver fallback) {
      return this;
    }
  }

  private final class Includer
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private final Path from;
    private final String text;

    Includer(Path from, String text) {
      this.from = from;
      this.text = text;
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (name.contains("://")) {
        throw refusal(name, "only files can be included; save a copy and include that");
      }
      Path path = Origins.beside(from, name);
      Path withSuffix = Origins.beside(from, name + ".conf");
      if (!Files.isRegularFile(path) && Files.isRegularFile(withSuffix)) {
        path = withSuffix;
      }
      if (!Files.exists(path)) {
        throw refusal(name, "there is no file " + Text.inert(path.toString()));
      }
      if (open.contains(path)) {
        throw refusal(name, "the includes form a cycle");
      }
      if (open.size() >= Limits.NESTING || ++includes > MOST_INCLUDES) {
        throw refusal(
            name, "past the limit of " + MOST_INCLUDES + " includes, " + Limits.NESTING + " deep");
      }
      return parse(path);
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
      return include(context, file.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw refusal(url.getFile(), "url(...) is not allowed; save a copy and include that file");
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String name) {
      throw refusal(name, "classpath(...) is not allowed; include a file");
    }

    private BadInputException refusal(String name, String problem) {
      // The library does not say where an include stands.
      List<String> lines = text.lines().toList();
      String line =
          IntStream.range(0, lines.size())
              .filter(k -> lines.get(k).contains("include") && lines.get(k).contains(name))
              .mapToObj(k -> ", line " + (k + 1))
              .findFirst()
              .orElse("");
      return new BadInputException(
          TextFile.name(from) + line + ": include " + Text.quote(name) + ": " + problem);
    }
  }
}
