package org.rfdgm.input.problem;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.Text;

/** Reads one term of an objective. */
final class TermInput {
  static final List<String> LOSSES =
      List.of("squared", "absolute", "huber", "quantile", "hinge", "logistic");

  private static final List<String> KINDS =
      Stream.concat(
              Stream.of("quadratic", "linear", "l1", "distance", "max-affine"), LOSSES.stream())
          .toList();

  private final Section term;
  private final int dimension;

  private TermInput(Section term, int dimension) {
    this.term = term;
    this.dimension = dimension;
  }

  static Term read(Section term, int dimension) {
    TermInput input = new TermInput(term, dimension);
    String kind = term.withDefaultsOf("term").kind(KINDS);
    // Each kind reads its keys first, since a getter's error already names its place.
    return term.check(
        switch (kind) {
          case "quadratic" -> input.quadratic();
          case "linear" -> input.linear();
          case "l1" -> input.l1();
          case "distance" -> input.distance();
          case "max-affine" -> input.maxAffine();
          default -> input.sumOfLosses(kind);
        });
  }

  /** Reads a loss with the parameter that it has in {@code keys}. */
  static Loss loss(String name, Section keys) {
    return switch (name) {
      case "squared" -> Loss.squared();
      case "absolute" -> Loss.absolute();
      case "huber" -> Loss.huber(keys.get("delta").positive());
      case "quantile" -> quantile(keys.get("level"));
      case "hinge" -> Loss.hinge();
      default -> Loss.logistic();
    };
  }

  private static Loss quantile(ConfigEntry level) {
    double value = level.number();
    return level.check(() -> Loss.quantile(value));
  }

  private Supplier<Term> quadratic() {
    ConfigEntry matrix = term.allow("A", "b", "c").get("A");
    double[][] a = Shapes.matrix(matrix, dimension);
    if (a.length != dimension) {
      throw matrix.error(
          "has "
              + Text.count(a.length, "row")
              + ", but needs "
              + dimension
              + ", one for each variable");
    }
    double[] b = vector("b");
    double c = term.get("c").number();
    return () -> Terms.quadratic(a, b, c);
  }

  private Supplier<Term> linear() {
    term.allow("b", "c");
    double[] b = vector("b");
    double c = term.get("c").number();
    return () -> Terms.linear(b, c);
  }

  private Supplier<Term> l1() {
    term.allow("weight");
    double[] weights = vector("weight");
    return () -> Terms.l1(weights);
  }

  private Supplier<Term> distance() {
    double weight = term.allow("weight", "center").get("weight").nonNegative();
    double[] center = vector("center");
    return () -> Terms.distance(weight, center);
  }

  private Supplier<Term> maxAffine() {
    double[][] a = Shapes.matrix(term.allow("A", "b").get("A"), dimension);
    double[] b = Shapes.vector(term.get("b"), a.length, "row of A");
    return () -> Terms.maxAffine(a, b);
  }

  private Supplier<Term> sumOfLosses(String kind) {
    Loss loss = loss(kind, term);
    double[][] rows = Shapes.matrix(term.allow("rows", "targets").get("rows"), dimension);
    double[] targets = Shapes.vector(term.get("targets"), rows.length, "row");
    return () -> Terms.loss(loss, dimension, rows, targets);
  }

  private double[] vector(String key) {
    return Shapes.vector(term.get(key), dimension, "variable");
  }
}
