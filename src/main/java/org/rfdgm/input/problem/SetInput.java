package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.MatrixEntries;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.python.PythonFunctions;

/** Reads a node's constraints. */
final class SetInput {
  /** Each kind reads its keys first, since a getter's error already names its place. */
  private static final Map<String, Function<SetInput, Supplier<ConvexSet>>> KINDS =
      new LinkedHashMap<>();

  static {
    KINDS.put("box", SetInput::box);
    KINDS.put("linear", SetInput::linear);
    KINDS.put("ball", SetInput::ball);
    KINDS.put("l1-ball", SetInput::l1Ball);
    KINDS.put("simplex", SetInput::simplex);
    KINDS.put("python", SetInput::python);
  }

  private final Section set;
  private final int dimension;

  private SetInput(Section set, int dimension) {
    this.set = set;
    this.dimension = dimension;
  }

  /** Reads a list of sets, or one set. */
  static List<ConvexSet> readAll(ConfigEntry sets, int dimension) {
    return sets.oneOrMore().stream()
        .map(set -> new SetInput(set.section(), dimension).read())
        .toList();
  }

  private ConvexSet read() {
    String kind = set.withDefaultsOf("set").kind(KINDS.keySet());
    return set.check(Objects.requireNonNull(KINDS.get(kind)).apply(this));
  }

  private Supplier<ConvexSet> box() {
    set.allow("lower", "upper");
    double[] lower = Shapes.bounds(set.get("lower"), dimension, "variable");
    double[] upper = Shapes.bounds(set.get("upper"), dimension, "variable");
    return () -> Sets.box(lower, upper);
  }

  private Supplier<ConvexSet> linear() {
    ConfigEntry given = set.allow("A", "lower", "upper").get("A");
    if (given.isSection()) {
      MatrixEntries a = MatrixEntries.read(given.section(), dimension);
      double[] lower = rowBounds("lower", a.height());
      double[] upper = rowBounds("upper", a.height());
      return () ->
          Sets.linear(SparseRows.of(dimension, a.starts(), a.columns(), a.values()), lower, upper);
    }
    double[][] a = Shapes.matrix(given, dimension);
    double[] lower = rowBounds("lower", a.length);
    double[] upper = rowBounds("upper", a.length);
    return () -> Sets.linear(a, lower, upper);
  }

  private double[] rowBounds(String key, int rows) {
    return Shapes.bounds(set.get(key), rows, "row of A");
  }

  private Supplier<ConvexSet> ball() {
    double[] center =
        Shapes.vector(set.allow("center", "radius").get("center"), dimension, "variable");
    double radius = set.get("radius").nonNegative();
    return () -> Sets.ball(center, radius);
  }

  private Supplier<ConvexSet> l1Ball() {
    double radius = set.allow("radius").get("radius").nonNegative();
    return () -> Sets.l1Ball(dimension, radius);
  }

  private Supplier<ConvexSet> python() {
    String handle = set.get("handle").text();
    return () -> PythonFunctions.set(handle, dimension);
  }

  private Supplier<ConvexSet> simplex() {
    double total = set.allow("total").get("total").nonNegative();
    return () -> Sets.simplex(dimension, total);
  }
}
