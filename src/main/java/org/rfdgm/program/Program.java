package org.rfdgm.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.Huber;
import org.rfdgm.loss.builtin.Kinked;
import org.rfdgm.scales.Measurable;
import org.rfdgm.scales.ScaleSummary;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;

/**
 * The standard form to which terms and sets add themselves: x'Hx/2 + g'x, l1 weights, a box,
 * functions of single rows, and functions of vectors. Arrays that are passed in are shared, and
 * never changed.
 */
@Internal
public final class Program implements Measurable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final int dimension;

  private final List<Symmetric> hessians = new ArrayList<>();
  private double @Nullable [] linear;
  private double @Nullable [] l1;
  private double @Nullable [] lower;
  private double @Nullable [] upper;
  boolean shrunkToNothing;

  final List<Row> kinks = new ArrayList<>();
  final List<Range> ranges = new ArrayList<>();

  /** Further linear constraints, which the solvers add as full rows. */
  final List<Row> addedWalls = new ArrayList<>();

  final List<Row> hubers = new ArrayList<>();
  final List<LossRows> losses = new ArrayList<>();
  final List<Row> squares = new ArrayList<>();
  final List<VectorTerm> terms = new ArrayList<>();

  final List<VectorTerm> sets = new ArrayList<>();

  /** The strong convexity that functions known only by an oracle declare. */
  double declaredConvexity;

  /** All linear constraints as full rows, once they have been needed. */
  private @Nullable List<Row> fullWalls;

  public Program(int dimension) {
    this.dimension = dimension;
  }

  /** Returns the program that has only these constraints. */
  public static Program ofWalls(int dimension, List<Row> walls) {
    Program program = new Program(dimension);
    program.addedWalls.addAll(walls);
    return program;
  }

  /** Adds x'Hx/2 + g'x. */
  public void addQuadratic(Symmetric h, double[] g) {
    hessians.add(h);
    linear = sum(linear, g);
  }

  /** Adds the sum of (a'x - target)^2 / 2 over the rows. */
  public void addSquares(double[][] rows, double[] targets) {
    for (int r = 0; r < rows.length; r++) {
      squares.add(new Row(rows[r], targets[r], -INFINITY, INFINITY));
    }
  }

  public void addL1(double[] weights) {
    l1 = sum(l1, weights);
  }

  /** Adds the function of a'x with the given slopes below and above the target. */
  public void addKink(double[] a, double target, double below, double above) {
    addUnlessConstant(kinks, new Row(a, target, below, above));
  }

  private void addHuber(double[] a, double target, double delta) {
    addUnlessConstant(hubers, new Row(a, target, -delta, delta));
  }

  /** Adds the weighted sum of a loss of a'x over the rows. */
  public void addLoss(LossFunction loss, double[][] rows, double[] targets, double[] weights) {
    int[] counted =
        IntStream.range(0, rows.length)
            .filter(r -> weights[r] > 0 && Dense.largest(rows[r]) > 0)
            .toArray();
    if (loss instanceof Huber huber) {
      for (int r : counted) {
        double root = Math.sqrt(weights[r]);
        addHuber(
            root == 1 ? rows[r] : Dense.scaled(root, rows[r]),
            root * targets[r],
            root * huber.delta());
      }
    } else if (loss instanceof Kinked kink) {
      for (int r : counted) {
        double y = targets[r];
        addKink(rows[r], y, weights[r] * kink.slopeBelow(y), weights[r] * kink.slopeAbove(y));
      }
    } else if (counted.length > 0) {
      losses.add(
          new LossRows(
              loss,
              Arrays.stream(counted).mapToObj(r -> rows[r]).toArray(double[][]::new),
              new double[counted.length],
              Arrays.stream(counted).mapToDouble(r -> targets[r]).toArray(),
              Arrays.stream(counted).mapToDouble(r -> weights[r]).toArray()));
    }
  }

  /** Adds the largest entry of Ax + b. */
  public void addMaximum(double[][] a, double[] b) {
    terms.add(new VectorTerm(new VectorTerm.Maximum(), a, b));
  }

  /** Adds weight * |x - center|. */
  public void addDistance(double weight, double[] center) {
    if (weight > 0) {
      terms.add(new VectorTerm(new VectorTerm.Distance(weight), null, Dense.scaled(-1, center)));
    }
  }

  /** Adds a function known by its proximal operator. */
  public void addProximal(Proximal function, double convexity) {
    declaredConvexity += convexity;
    terms.add(
        new VectorTerm(new VectorTerm.ProximalFunction(function), null, new double[dimension]));
  }

  /** Adds a differentiable function known by what adds its gradient at x to an array. */
  public void addSmooth(BiConsumer<double[], double[]> gradient, double convexity) {
    declaredConvexity += convexity;
    terms.add(new VectorTerm(new VectorTerm.Smooth(gradient), null, new double[dimension]));
  }

  /** Adds a smooth function of one variable, known by its first two derivatives. */
  public void addCurve(int variable, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {
    terms.add(
        new VectorTerm(
            new VectorTerm.Curve(variable, slope, curvature), null, new double[dimension]));
  }

  public void addBox(double[] from, double[] to) {
    if (lower == null) {
      lower = from;
      upper = to;
      return;
    }
    double[] newLower = lower().clone();
    double[] newUpper = upper().clone();
    for (int k = 0; k < dimension; k++) {
      newLower[k] = Math.max(newLower[k], from[k]);
      newUpper[k] = Math.min(newUpper[k], to[k]);
    }
    lower = newLower;
    upper = newUpper;
  }

  /** Requires from &le; a'x &le; to. */
  public void addRange(double[] a, double from, double to) {
    Range range = Range.of(a, from, to);
    addRange(range.columns(), range.values(), from, to);
  }

  /** Does the same for a row with the given entries and zeros elsewhere. */
  public void addRange(int[] columns, double[] values, double from, double to) {
    shrunkToNothing |= from > to;
    ranges.add(new Range(columns, values, from, to));
    fullWalls = null;
  }

  public List<Row> kinks() {
    return kinks;
  }

  public List<Range> ranges() {
    return ranges;
  }

  public List<Row> addedWalls() {
    return addedWalls;
  }

  public List<Row> hubers() {
    return hubers;
  }

  public List<LossRows> losses() {
    return losses;
  }

  public List<VectorTerm> terms() {
    return terms;
  }

  public List<VectorTerm> sets() {
    return sets;
  }

  public double declaredConvexity() {
    return declaredConvexity;
  }

  /** Returns the number of linear constraints. */
  public int rangeCount() {
    return ranges.size();
  }

  /** Returns each side of each linear constraint as a full row, as the dense solvers take it. */
  public List<Row> fullWalls() {
    if (ranges.isEmpty()) {
      return addedWalls;
    } else if (fullWalls == null) {
      Limits.requireHeap(
          "the linear constraints as full rows", (double) Double.BYTES * dimension * ranges.size());
      fullWalls = new ArrayList<>(addedWalls);
      for (Range range : ranges) {
        if (Dense.largest(range.values()) > 0) {
          Row.addWalls(fullWalls, range.full(dimension), range.from(), range.to());
        }
      }
    }
    return fullWalls;
  }

  /** Requires |Mx - center| &le; radius; a null map is the identity. */
  public void addBall(double @Nullable [][] map, double[] center, double radius) {

    if (radius == 0) {
      addPoint(map, center);
    } else {
      sets.add(new VectorTerm(new VectorTerm.Ball(radius), map, Dense.scaled(-1, center)));
    }
  }

  /** Requires that the l1 norm of Mx is at most the radius. */
  public void addL1Ball(double @Nullable [][] map, double radius) {

    if (radius == 0) {
      addPoint(map, new double[dimension]);
    } else {
      sets.add(new VectorTerm(new VectorTerm.L1Ball(radius), map, new double[dimension]));
    }
  }

  /** Requires that Mx lies in a set known by its projection. */
  public void addSet(double @Nullable [][] map, Proximal projection) {
    sets.add(new VectorTerm(new VectorTerm.ProjectedSet(projection), map, new double[dimension]));
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void addTo(ScaleSummary summary) {
    summary.addQuadratics(
        hasQuadratic() ? givenHessian() : null,
        givenLinear(),
        squaredRows(),
        squares.stream().mapToDouble(Row::target).toArray());
    kinks.forEach(row -> summary.addKink(row.a(), row.target(), (row.above() - row.below()) / 2));
    hubers.forEach(row -> summary.addHuber(row.a(), row.target(), row.above()));
    losses.forEach(sum -> sum.addTo(summary));
    addedWalls.forEach(row -> Range.of(row).addTo(summary));
    ranges.forEach(range -> range.addTo(summary));
    if (hasOwnKinks()) {
      summary.addSeparable(l1(), lower(), upper());
    }
    terms.forEach(term -> term.addTo(summary));
    sets.forEach(term -> term.addTo(summary));
  }

  /** Counts the rows of kinks, walls and Huber's loss. */
  public int piecewiseRows() {
    return kinks.size() + fullWalls().size() + hubers.size();
  }

  Program withoutPiecewiseRows() {
    Program rest = new Program(dimension);
    rest.addQuadratic(hessian(), linear());
    rest.addL1(l1());
    rest.addBox(lower(), upper());
    rest.losses.addAll(losses);
    rest.terms.addAll(terms);
    rest.sets.addAll(sets);
    rest.declaredConvexity = declaredConvexity;
    return rest;
  }

  public Program constraintsOnly() {
    Program constraints = new Program(dimension);
    constraints.addBox(lower(), upper());
    constraints.addedWalls.addAll(addedWalls);
    constraints.ranges.addAll(ranges);
    constraints.sets.addAll(sets);
    constraints.shrunkToNothing = shrunkToNothing;
    return constraints;
  }

  /** Whether there is nothing but a quadratic, l1 weights and a box. */
  public boolean isBoxed() {
    return kinks.isEmpty()
        && addedWalls.isEmpty()
        && ranges.stream().allMatch(range -> Dense.largest(range.values()) == 0)
        && hubers.isEmpty()
        && losses.isEmpty()
        && terms.isEmpty()
        && sets.isEmpty();
  }

  /** Whether a pair of bounds crosses, or a margin has used up a set. */
  public boolean isPlainlyEmpty() {
    double[] from = lower();
    double[] to = upper();
    for (int k = 0; k < dimension; k++) {
      if (from[k] > to[k]) {
        return true;
      }
    }
    return shrunkToNothing;
  }

  /** Returns the sum of the Hessians of the quadratic parts and the squares. */
  public Symmetric hessian() {
    if (squares.isEmpty()) {
      return givenHessian();
    }
    List<Symmetric> parts = new ArrayList<>(hessians);
    parts.add(Symmetric.gram(squaredRows(), dimension));
    return Symmetric.sum(parts, dimension);
  }

  /** Returns their gradient at 0. */
  public double[] linear() {
    double[] sum = squares.isEmpty() ? givenLinear() : givenLinear().clone();
    squares.forEach(row -> Vectors.add(-row.target(), row.a(), sum));
    return sum;
  }

  /** Leaves out the squares. */
  Symmetric givenHessian() {
    return Symmetric.sum(hessians, dimension);
  }

  /** Leaves them out too. */
  public double[] givenLinear() {
    return linear == null ? new double[dimension] : linear;
  }

  boolean hasQuadratic() {
    return linear != null;
  }

  /** Whether there are l1 weights or a box. */
  public boolean hasOwnKinks() {
    return l1 != null || lower != null;
  }

  public double[] l1() {
    return l1 == null ? new double[dimension] : l1;
  }

  public double[] lower() {
    return lower == null ? Dense.filled(dimension, -INFINITY) : lower;
  }

  public double[] upper() {
    return upper == null ? Dense.filled(dimension, INFINITY) : upper;
  }

  private double[][] squaredRows() {
    return squares.stream().map(Row::a).toArray(double[][]::new);
  }

  private void addPoint(double @Nullable [][] map, double[] point) {
    if (map == null) {
      addBox(point, point);
      return;
    }
    for (int r = 0; r < map.length; r++) {
      addRange(map[r], point[r], point[r]);
    }
  }

  private static void addUnlessConstant(List<Row> rows, Row row) {
    if (Dense.largest(row.a()) > 0) {
      rows.add(row);
    }
  }

  private static double[] sum(double @Nullable [] first, double[] second) {
    if (first == null) {
      return second;
    }
    double[] sum = first.clone();
    Vectors.add(1, second, sum);
    return sum;
  }
}
