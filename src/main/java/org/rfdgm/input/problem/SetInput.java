package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Kinds;
import org.rfdgm.python.PythonFunctions;

/** Reads a node's constraints. */
final class SetInput {
  private static final Map<String, Function<? super SectionKeys, Supplier<ConvexSet>>> KINDS =
      new LinkedHashMap<>(Kinds.SETS.fromKeys());

  static {
    KINDS.put("python", SetInput::python);
  }

  private SetInput() {}

  /** Reads a list of sets, or one set. */
  static List<ConvexSet> readAll(ConfigEntry sets, int dimension) {
    return sets.oneOrMore().stream().map(set -> read(set.section(), dimension)).toList();
  }

  private static ConvexSet read(Section set, int dimension) {
    String kind = set.withDefaultsOf("set").kind(KINDS.keySet());
    return set.check(
        Objects.requireNonNull(KINDS.get(kind)).apply(new SectionKeys(set, dimension)));
  }

  private static Supplier<ConvexSet> python(SectionKeys keys) {
    String handle = keys.section().get("handle").text();
    return () -> PythonFunctions.set(handle, keys.dimension());
  }
}
