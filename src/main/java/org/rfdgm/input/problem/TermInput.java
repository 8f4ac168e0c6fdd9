package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.input.numpy.SparseArray;
import org.rfdgm.input.table.Table;
import org.rfdgm.problem.Kinds;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.python.PythonFunctions;
import org.rfdgm.run.Methods;

/** Reads one term of an objective. */
final class TermInput {
  /** Each kind reads its keys first, since a getter's error already names its place. */
  private static final Map<String, Function<TermInput, Supplier<Term>>> KINDS =
      new LinkedHashMap<>();

  static {
    Kinds.TERMS
        .fromKeys()
        .forEach(
            (name, reader) ->
                KINDS.put(
                    name, input -> reader.apply(new SectionKeys(input.term, input.dimension))));
    LossInput.names()
        .forEach(
            name -> KINDS.put(name, input -> input.sumOfLosses(LossInput.read(name, input.term))));
    KINDS.put("python-smooth", TermInput::pythonSmooth);
    KINDS.put("python-proximal", TermInput::pythonProximal);
  }

  private final Section term;
  private final int dimension;

  private TermInput(Section term, int dimension) {
    this.term = term;
    this.dimension = dimension;
  }

  static Term read(Section term, int dimension) {
    ConfigEntry given = term.withDefaultsOf("term").get("kind");
    if (Methods.isClassName(given.text())) {
      return term.check(new TermInput(term, dimension).sumOfLosses(LossInput.ofClass(given, term)));
    }
    String kind = term.kind(KINDS.keySet());
    return term.check(
        Objects.requireNonNull(KINDS.get(kind)).apply(new TermInput(term, dimension)));
  }

  private Supplier<Term> sumOfLosses(LossInput input) {
    int classes = input.target() == Table.Target.CLASSES ? classes() : 1;
    Loss loss = input.forClasses().apply(classes);
    ConfigEntry given = term.allow("rows", "targets").get("rows");
    if (given.array() instanceof SparseArray sparse && sparse.width() == dimension / classes) {
      double[] targets = Shapes.vector(term.get("targets"), sparse.size(), "row");
      return () -> Terms.loss(loss, sparse.rows(), targets);
    }
    double[][] rows = Shapes.matrix(given, dimension / classes);
    double[] targets = Shapes.vector(term.get("targets"), rows.length, "row");
    return () -> Terms.loss(loss, dimension, rows, targets);
  }

  private Supplier<Term> pythonSmooth() {
    String handle = term.get("handle").text();
    double smoothness =
        term.get("smoothness").is("inf")
            ? Double.POSITIVE_INFINITY
            : term.get("smoothness").nonNegative();
    double convexity = term.get("convexity").nonNegative();
    return () -> PythonFunctions.smooth(handle, dimension, smoothness, convexity);
  }

  private Supplier<Term> pythonProximal() {
    String handle = term.get("handle").text();
    double convexity = term.get("convexity").nonNegative();
    return () -> PythonFunctions.proximal(handle, dimension, convexity);
  }

  private int classes() {
    ConfigEntry given = term.get("classes");
    int classes = given.integer(2, Math.max(2, dimension));
    if (dimension % classes != 0) {
      throw given.error("must divide the dimension, since each class has equally many variables");
    }
    return classes;
  }
}
