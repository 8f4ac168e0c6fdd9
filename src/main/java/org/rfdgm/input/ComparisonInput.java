package org.rfdgm.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.ComparisonPlan;
import org.rfdgm.compare.Contender;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.DataFiles;
import org.rfdgm.input.config.Section;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * A comparison as a configuration describes it. Its keys and each variant's files have been
 * checked; its instances are built when they are needed.
 *
 * @param threads how many runs go on at once, or {@link EngineSpec#AUTO}
 * @param notes what is solved, and what was read, skipped and guessed, a line each
 * @param values the keys with their defaults filled in, and files as paths
 */
@Internal
public record ComparisonInput(
    ComparisonPlan plan,
    ComparisonDisplay display,
    int threads,
    List<String> notes,
    Map<String, Object> values) {
  private static final String HEADING =
      "# The resolved configuration of a comparison. Running it repeats the comparison.";

  /**
   * Reads the {@code compare} block and all that it refers to.
   *
   * @throws BadInputException if a key or a file is wrong
   */
  public static ComparisonInput read(Configuration configuration) {
    Section compare = configuration.compare();
    compare.allow(
        Stream.concat(Stream.of("methods", "seeds", "vary"), ComparisonDisplay.KEYS.stream())
            .toArray(String[]::new));
    Section root = Section.root(configuration.given());
    List<ComparisonEntry> entries = ComparisonEntry.read(compare.find("methods"));
    List<Long> seeds = seeds(compare.find("seeds"), root);
    List<ComparisonVariant> variants = ComparisonVariant.read(compare.section("vary"));
    // Slips in these keys are reported before any data is read.
    List<List<Contender>> contenders =
        variants.stream().map(v -> ComparisonEntry.contenders(entries, v.methodKeys())).toList();
    ComparisonDisplay display = ComparisonDisplay.read(compare, variants.size());
    if (!root.get("reference").flag()) {
      throw root.get("reference").error("must be on, since methods are compared against F*");
    }
    Configuration base = withDefaults(configuration, root);
    // With a tolerance, a run may end long before its last round.
    int rounds = base.stop().tolerance() > 0 ? 0 : base.stop().rounds();
    compare.require(
        () ->
            ComparisonPlan.requireRoom(
                (long) seeds.size() * variants.size() * entries.size(), rounds));
    Set<String> notes = new LinkedHashSet<>(unused(root, compare));
    for (ComparisonVariant.Choice choice : variants.get(0).choices()) {
      if (configuration.given().toConfig().hasPath(choice.path())) {
        notes.add("not used: " + Text.inert(choice.path()) + "; compare.vary replaces it");
      }
    }
    List<ComparisonPlan.Variant> planned = new ArrayList<>();
    List<ComparisonText.Reading> readings = new ArrayList<>();
    List<Map<String, String>> descriptions = new ArrayList<>();
    int threads = EngineSpec.AUTO;
    for (ComparisonVariant variant : variants) {
      Configuration varied = variant.applyTo(base);
      Configuration first = varied.with("seed", seeds.get(0));
      RunSpec spec = check(first, variant);
      threads = spec.engine().threads();
      notes.addAll(first.notes());
      readings.add(new ComparisonText.Reading(variant, first.values()));
      descriptions.add(Description.ofInstance(spec, Description.of(first)));
      // The instance that runs first is kept, so that a lone large table is read only once.
      AtomicReference<RunSpec> kept = new AtomicReference<>(planned.isEmpty() ? spec : null);
      LongFunction<RunSpec> instance =
          seed -> {
            RunSpec ready = kept.getAndSet(null);
            return ready != null && ready.seed() == seed ? ready : varied.with("seed", seed).spec();
          };
      planned.add(
          new ComparisonPlan.Variant(
              variant.label(), instance, contenders.get(planned.size()), spec.precondition()));
    }
    ComparisonPlan plan =
        new ComparisonPlan(planned, seeds).showing(display.ranking(), display.figure());
    return new ComparisonInput(
        plan,
        display,
        threads,
        Stream.of(Description.lines(descriptions), notes).flatMap(Collection::stream).toList(),
        ComparisonText.values(base.given(), entries, seeds, readings));
  }

  /**
   * Reads a stored comparison. One that names no preconditioning is from when ours alone got it.
   */
  public static ComparisonInput readStored(Configuration stored) {
    boolean named = stored.given().containsKey("precondition");
    return read(named ? stored : stored.with("precondition", Precondition.OWN.word()));
  }

  /** Returns a configuration for the comparison's folder, which repeats the comparison. */
  public String resolved(Path folder) {
    return HEADING + "\n" + DataFiles.stored(values, folder);
  }

  /** Returns whether a line is the first of a {@link #resolved} configuration. */
  public static boolean isHeading(String line) {
    return HEADING.equals(line);
  }

  /**
   * The stopping test would end the runs at errors that differ from method to method. The method
   * block is not used, and so is not read.
   */
  private static Configuration withDefaults(Configuration given, Section root) {
    Section stop = root.section("stop");
    Configuration base = given.with("method", Map.of());
    base = root.has("precondition") ? base : base.with("precondition", Precondition.NONE.word());
    base = stop.has("tolerance") ? base : base.with("stop.tolerance", 0);
    return stop.has("rounds") ? base : base.with("stop.rounds", ComparisonPlan.ROUNDS);
  }

  private static RunSpec check(Configuration configuration, ComparisonVariant variant) {
    try {
      return configuration.spec();
    } catch (BadInputException e) {
      throw variant.label().isEmpty() ? e : e.at(Text.inert(variant.label()));
    }
  }

  private static List<Long> seeds(@Nullable ConfigEntry listed, Section root) {
    if (listed == null) {
      return List.of(root.get("seed").whole());
    }
    List<Long> seeds = listed.oneOrMore().stream().map(ConfigEntry::whole).toList();
    if (seeds.isEmpty() || Set.copyOf(seeds).size() < seeds.size()) {
      throw listed.expected("one or more different seeds, as in [1, 2, 3]");
    }
    return seeds;
  }

  private static List<String> unused(Section root, Section compare) {
    List<String> notes = new ArrayList<>();
    if (root.has("method")) {
      notes.add("not used: the method block; a comparison takes compare.methods");
    }
    if (root.has("seed") && compare.has("seeds")) {
      notes.add("not used: seed; compare.seeds replaces it");
    }
    return notes;
  }
}
