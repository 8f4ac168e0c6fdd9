package org.rfdgm.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Comparison;
import org.rfdgm.compare.Comparison.Contender;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * A comparison as a configuration describes it, with every instance built and solved centrally.
 *
 * @param notes what was read, skipped and guessed, a line each
 * @param resolved a configuration that repeats the comparison from any folder
 */
@Internal
public record ComparisonInput(Comparison comparison, List<String> notes, String resolved) {
  /**
   * Reads the {@code compare} block and all that it refers to.
   *
   * @throws BadInputException if a key or a file is wrong, or an instance suits no method
   */
  public static ComparisonInput read(Configuration configuration) {
    Section compare = configuration.compare().allow("methods", "seeds", "vary");
    Section root = Section.root(configuration.given());
    List<ComparisonEntry> entries = ComparisonEntry.read(compare.find("methods"));
    List<Long> seeds = seeds(compare.find("seeds"), root);
    List<ComparisonVariant> variants = ComparisonVariant.read(compare.section("vary"));
    // Slips in the methods are reported before any data is read.
    List<List<Contender>> contenders =
        variants.stream().map(v -> ComparisonEntry.contenders(entries, v.methodKeys())).toList();
    if (!root.get("reference").flag()) {
      throw root.get("reference").error("must be on, since methods are compared against F*");
    }
    // The stopping test would end the runs at errors that differ from method to method.
    Configuration base =
        root.section("stop").has("tolerance")
            ? configuration
            : configuration.with("stop.tolerance", 0);
    base = root.section("stop").has("rounds") ? base : base.with("stop.rounds", 100_000);

    Set<String> notes = new LinkedHashSet<>(unused(root, compare));
    for (ComparisonVariant.Choice choice : variants.get(0).choices()) {
      if (configuration.given().toConfig().hasPath(choice.path())) {
        notes.add("not used: " + Text.inert(choice.path()) + "; compare.vary replaces it");
      }
    }
    List<Comparison.Variant> prepared = new ArrayList<>();
    List<ComparisonText.Reading> readings = new ArrayList<>();
    for (ComparisonVariant variant : variants) {
      Configuration varied = variant.applyTo(base);
      List<Run> instances = new ArrayList<>();
      for (long seed : seeds) {
        Configuration seeded = varied.with("seed", seed);
        instances.add(prepare(seeded, variant.label(), seed));
        if (instances.size() == 1) {
          notes.addAll(seeded.notes());
          readings.add(new ComparisonText.Reading(variant, seeded.values()));
        }
      }
      prepared.add(
          new Comparison.Variant(variant.label(), instances, contenders.get(prepared.size())));
    }
    return new ComparisonInput(
        new Comparison(prepared),
        List.copyOf(notes),
        ComparisonText.of(base.given(), entries, seeds, readings));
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

  private static Run prepare(Configuration configuration, String variant, long seed) {
    RunSpec spec = configuration.spec();
    try {
      // The default method assumes nothing, so a refusal here is about the instance.
      Run run = Run.prepare(spec.with(Methods.named(Methods.names().get(0))));
      Reference reference = run.reference();
      if (reference != null && reference.kind() != Reference.Kind.OPTIMAL) {
        throw new BadInputException(
            switch (reference.kind()) {
                  case INFEASIBLE -> "the problem is infeasible";
                  case UNBOUNDED -> "the problem is unbounded";
                  default -> "the central solver found no optimum";
                }
                + ", so there is no F* to compare against: "
                + reference.detail());
      }
      return run;
    } catch (BadInputException e) {
      throw e.at((variant.isEmpty() ? "" : Text.inert(variant) + ", ") + "seed " + seed);
    }
  }
}
