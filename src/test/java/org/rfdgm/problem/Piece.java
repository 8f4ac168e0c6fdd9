package org.rfdgm.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Vectors;

/**
 * A built-in term or set beside a naive twin that is written straight from its definition, and
 * random ones of every kind. Other packages' tests use them too.
 */
public final class Piece {
  /** Every kind of term. */
  public static final List<String> TERMS =
      List.of(
          "quadratic",
          "linear",
          "l1",
          "distance",
          "max-affine",
          "squared",
          "absolute",
          "huber",
          "quantile",
          "hinge",
          "logistic");

  /** Every kind of set. */
  public static final List<String> SETS = List.of("box", "rows", "ball", "l1-ball", "simplex");

  /** A term and its value. */
  public record TermTwin(Term term, ToDoubleFunction<double[]> value) {}

  /** A set and a convex function that is at most 0 exactly on it. */
  public record SetTwin(ConvexSet set, ToDoubleFunction<double[]> excess) {}

  private final Random random;
  private final int d;
  private final boolean degenerate;
  private final double[] unit;
  private final double[] inside;

  /**
   * Degenerate data are small whole numbers, with ties, zeros and repeated rows and columns. The
   * variables' units spread over the given number of decades on each side of 1.
   */
  public Piece(Random random, int d, boolean degenerate, double decades) {
    this.random = random;
    this.d = d;
    this.degenerate = degenerate;
    unit = vector(k -> Math.pow(10, decades * (2 * random.nextDouble() - 1)));
    inside = vector(k -> Math.abs(number()) * unit[k]);
  }

  /** Returns a point that lies in every set that is drawn. */
  public double[] inside() {
    return inside.clone();
  }

  public double[] point() {
    return vector(k -> 2 * number() * unit[k]);
  }

  public double[] slope() {
    return vector(k -> number() / unit[k]);
  }

  public TermTwin term(String kind) {
    double[] b = slope();
    double c = number();
    double[][] a =
        rows(kind.equals("max-affine") ? 1 + random.nextInt(3 * d) : random.nextInt(4 * d));
    double[] y = IntStream.range(0, a.length).mapToDouble(r -> number()).toArray();
    double[] labels = Arrays.stream(y).map(value -> value > 0 ? 1 : -1).toArray();
    double[] weights = Arrays.stream(b).map(Math::abs).toArray();
    double[] center = point();
    double weight = Math.abs(c) / Vectors.norm(unit);
    return switch (kind) {
      case "quadratic" -> quadratic(rows(random.nextInt(d + 2)), b, c);
      case "linear" -> new TermTwin(Terms.linear(b, c), x -> Vectors.dot(b, x) + c);
      case "l1" -> new TermTwin(Terms.l1(weights), x -> sum(d, k -> weights[k] * Math.abs(x[k])));
      case "distance" ->
          new TermTwin(Terms.distance(weight, center), x -> weight * Vectors.distance(x, center));
      case "max-affine" ->
          new TermTwin(Terms.maxAffine(a, y), x -> max(a.length, r -> Vectors.dot(a[r], x) + y[r]));
      case "squared" -> loss(Loss.squared(), a, y, r -> r * r / 2);
      case "absolute" -> loss(Loss.absolute(), a, y, Math::abs);
      case "huber" ->
          loss(Loss.huber(0.5), a, y, r -> Math.abs(r) < 0.5 ? r * r / 2 : Math.abs(r) / 2 - 0.125);
      case "quantile" -> loss(Loss.quantile(0.75), a, y, r -> r > 0 ? 0.25 * r : -0.75 * r);
      case "hinge" -> loss(Loss.hinge(), a, labels, margin -> Math.max(0, 1 - margin));
      case "logistic" ->
          loss(Loss.logistic(), a, labels, m -> m < -40 ? -m : Math.log1p(Math.exp(-m)));
      default -> throw new IllegalArgumentException(kind);
    };
  }

  public SetTwin set(String kind) {
    double[] center = point();
    // Curved sets get some room: where they only touch, no multiplier exists.
    double radius =
        Vectors.distance(center, inside) + (0.1 + random.nextDouble()) * Vectors.norm(unit);
    double total = sum(d, k -> inside[k]);
    double l1 = total * (1 + Math.abs(number()));
    return switch (kind) {
      case "box" -> box();
      case "rows" -> polyhedron(rows(1 + random.nextInt(3 * d)));
      case "ball" ->
          new SetTwin(Sets.ball(center, radius), x -> Vectors.distance(x, center) - radius);
      case "l1-ball" -> new SetTwin(Sets.l1Ball(d, l1), x -> sum(d, k -> Math.abs(x[k])) - l1);
      case "simplex" ->
          new SetTwin(
              Sets.simplex(d, total),
              x -> Math.max(max(d, k -> -x[k]), Math.abs(sum(d, k -> x[k]) - total)));
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private TermTwin quadratic(double[][] roots, double[] b, double c) {
    double[][] a = new double[d][];
    Arrays.setAll(a, i -> vector(j -> sum(roots.length, r -> roots[r][i] * roots[r][j])));
    return new TermTwin(
        Terms.quadratic(a, b, c), x -> sum(d, i -> x[i] * (Vectors.dot(a[i], x) + b[i])) + c);
  }

  private TermTwin loss(Loss loss, double[][] a, double[] y, DoubleUnaryOperator cost) {
    return new TermTwin(
        Terms.loss(loss, d, a, y),
        x ->
            sum(
                a.length,
                r ->
                    cost.applyAsDouble(
                        loss.classifies()
                            ? y[r] * Vectors.dot(a[r], x)
                            : Vectors.dot(a[r], x) - y[r])));
  }

  private SetTwin box() {
    double[] lower = vector(k -> inside[k] - room() * unit[k]);
    double[] upper = vector(k -> inside[k] + room() * unit[k]);
    return new SetTwin(
        Sets.box(lower, upper), x -> max(d, k -> Math.max(lower[k] - x[k], x[k] - upper[k])));
  }

  private SetTwin polyhedron(double[][] a) {
    double[] lower = new double[a.length];
    double[] upper = new double[a.length];
    for (int r = 0; r < a.length; r++) {
      boolean equality = random.nextInt(2 * d + 2) == 0;
      lower[r] = Vectors.dot(a[r], inside) - (equality ? 0 : room());
      upper[r] = Vectors.dot(a[r], inside) + (equality ? 0 : room());
    }
    return new SetTwin(
        Sets.linear(a, lower, upper),
        x ->
            max(
                a.length,
                r ->
                    Math.max(lower[r] - Vectors.dot(a[r], x), Vectors.dot(a[r], x) - upper[r])
                        / (1e-300 + Vectors.norm(a[r]))));
  }

  private double[][] rows(int count) {
    double[][] rows = new double[count][];
    boolean repeatColumn = degenerate && random.nextBoolean();
    for (int r = 0; r < count; r++) {
      rows[r] = degenerate && r > 0 && random.nextInt(4) == 0 ? rows[random.nextInt(r)] : slope();
      if (repeatColumn) {
        rows[r][d - 1] = rows[r][0] * (unit[0] / unit[d - 1]);
      }
    }
    return rows;
  }

  private double room() {
    return random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : Math.abs(number());
  }

  private double number() {
    return degenerate ? random.nextInt(5) - 2 : random.nextGaussian();
  }

  private double[] vector(IntToDoubleFunction entry) {
    return IntStream.range(0, d).mapToDouble(entry).toArray();
  }

  private static double sum(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).sum();
  }

  private static double max(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).max().orElseThrow();
  }
}
