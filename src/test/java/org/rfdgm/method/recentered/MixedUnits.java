package org.rfdgm.method.recentered;

import static org.rfdgm.run.Instances.INF;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Plugged;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;

/** Synthetic problems in which variable k is that of the seed's plain problem times units[k]. */
final class MixedUnits {
  static final int NODES = 8;
  static final int DIMENSION = 6;

  enum Kind {
    QUADRATIC_L1_BOX,
    LINEAR_PROGRAM,
    STANDARD_FORM,
    EQUALITY_QP,
    SPARSE_QP,
    DISPATCH,
    SQUARED,
    LASSO,
    ABSOLUTE,
    HUBER,
    HINGE,
    LOGISTIC,
    MAX_AFFINE,
    USERS_GRADIENT
  }

  private final Random random;
  private final double[] units;

  /** A feasible point, or the true coefficients, in the plain problem. */
  private final double[] truth;

  private MixedUnits(long seed, double[] units) {
    this.random = new Random(seed * 7919);
    this.units = units;
    truth = gaussian();
  }

  static Problem of(Kind kind, long seed, double[] units) {
    MixedUnits source = new MixedUnits(seed, units);
    return new Problem(IntStream.range(0, NODES).mapToObj(source.nodes(kind)).toList());
  }

  /** Returns units from 1e-4 to 1e4, both ends among them. */
  static double[] units(long seed) {
    double[] units = new Random(seed * 104_729).doubles(DIMENSION, -4, 4).toArray();
    units[(int) (seed % DIMENSION)] = -4;
    units[(int) ((seed + 1) % DIMENSION)] = 4;
    return Arrays.stream(units).map(power -> StrictMath.pow(10, power)).toArray();
  }

  static double[] filled(double value) {
    return IntStream.range(0, DIMENSION).mapToDouble(k -> value).toArray();
  }

  private IntFunction<LocalProblem> nodes(Kind kind) {
    return i ->
        switch (kind) {
          case QUADRATIC_L1_BOX ->
              node(
                  i,
                  List.of(rankOne(gaussian()), l1(0.3)),
                  box(uniform(-2, -0.5), uniform(0.5, 2)));
          case LINEAR_PROGRAM ->
              node(
                  i,
                  List.of(linear(gaussian())),
                  through(gaussian(), i < 2),
                  box(filled(-10), filled(10)));
          case STANDARD_FORM -> standardForm(i);
          case EQUALITY_QP ->
              i < 3
                  ? node(i, List.of(rankOne(gaussian())), through(gaussian(), true))
                  : node(i, List.of(rankOne(gaussian())));
          case SPARSE_QP -> sparse(i);
          case DISPATCH -> dispatch(i);
          case SQUARED -> node(i, List.of(loss(Loss.squared())));
          case LASSO -> node(i, List.of(loss(Loss.squared()), l1(5)));
          case ABSOLUTE -> node(i, List.of(loss(Loss.absolute())));
          case HUBER -> node(i, List.of(loss(Loss.huber(0.5))));
          case HINGE -> node(i, List.of(loss(Loss.hinge()), l1(0.1)));
          case LOGISTIC -> node(i, List.of(loss(Loss.logistic())));
          case MAX_AFFINE -> node(i, List.of(maximum()));
          case USERS_GRADIENT -> node(i, List.of(new Plugged.ByGradient(loss(Loss.logistic()))));
        };
  }

  /** One node holds all costs, which span four decades; x ≥ 0, and three nodes hold equalities. */
  private LocalProblem standardForm(int i) {
    ConvexSet positive = box(filled(0), filled(INF));
    Arrays.setAll(truth, k -> Math.abs(truth[k]));
    if (i == 0) {
      double[] costs = Arrays.stream(uniform(-4, 0)).map(p -> StrictMath.pow(10, p)).toArray();
      return node(i, List.of(linear(costs)), positive);
    }
    return i <= 3 ? node(i, List.of(), through(gaussian(), true), positive) : node(i, List.of());
  }

  /**
   * Half the variables are curved, one has no cost, and each row links three and has its own unit.
   */
  private LocalProblem sparse(int i) {
    double[] row = new double[DIMENSION];
    for (int j : new int[] {0, 1, 3}) {
      row[(i + j) % DIMENSION] = random.nextGaussian();
    }
    row = Instances.times(StrictMath.pow(10, random.nextInt(7) - 3), row);
    double[] curved = gaussian();
    Arrays.fill(curved, DIMENSION / 2, DIMENSION, 0);
    double[] costs = gaussian();
    costs[4] = 0;
    double[] upper = {INF, 1e6, 1e20, 5, 1e3, 5};
    return node(
        i, List.of(square(curved), linear(costs)), through(row, i < 2), box(filled(-5), upper));
  }

  /** Each generator knows its own cost and limits; one more node knows the demand. */
  private LocalProblem dispatch(int i) {
    if (i >= DIMENSION) {
      double[][] sum = {slopes(filled(1))};
      return node(i, List.of(), Sets.linear(sum, new double[] {250}, new double[] {250}));
    }
    double[] own = new double[DIMENSION];
    own[i] = 1;
    double[] lower = filled(-INF);
    double[] upper = filled(INF);
    lower[i] = 10;
    upper[i] = random.nextDouble(50, 150);
    Term cost = square(Instances.times(random.nextDouble(0.1, 0.3), own));
    Term fuel = linear(Instances.times(random.nextDouble(5, 10), own));
    return node(i, List.of(cost, fuel), box(lower, upper));
  }

  private Term rankOne(double[] v) {
    return Terms.quadratic(outer(slopes(v)), slopes(gaussian()), 0);
  }

  private Term square(double[] v) {
    return Terms.quadratic(outer(slopes(v)), filled(0), 0);
  }

  private static double[][] outer(double[] v) {
    return Arrays.stream(v).mapToObj(entry -> Instances.times(entry, v)).toArray(double[][]::new);
  }

  private Term linear(double[] b) {
    return Terms.linear(slopes(b), 0);
  }

  private Term l1(double weight) {
    return Terms.l1(slopes(filled(weight)));
  }

  private Term maximum() {
    double[][] a = new double[DIMENSION][];
    Arrays.setAll(a, r -> slopes(gaussian()));
    return Terms.maxAffine(a, gaussian());
  }

  private Term loss(Loss loss) {
    double[][] rows = new double[10][];
    double[] targets = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double[] row = gaussian();
      double value = Vectors.dot(row, truth) + 2 * random.nextGaussian();
      rows[r] = slopes(row);
      targets[r] = loss.classifies() ? Math.signum(value) : value;
    }
    return Terms.loss(loss, DIMENSION, rows, targets);
  }

  private ConvexSet through(double[] a, boolean equality) {
    double at = Vectors.dot(a, truth);
    double slack = random.nextDouble() * Vectors.norm(a) / 2;
    return equality ? Instances.row(at, at, slopes(a)) : Instances.row(-INF, at + slack, slopes(a));
  }

  private ConvexSet box(double[] lower, double[] upper) {
    return Sets.box(points(lower), points(upper));
  }

  private double[] points(double[] plain) {
    return IntStream.range(0, DIMENSION).mapToDouble(k -> plain[k] * units[k]).toArray();
  }

  private double[] slopes(double[] plain) {
    return IntStream.range(0, DIMENSION).mapToDouble(k -> plain[k] / units[k]).toArray();
  }

  private double[] gaussian() {
    return IntStream.range(0, DIMENSION).mapToDouble(k -> random.nextGaussian()).toArray();
  }

  private double[] uniform(double from, double to) {
    return random.doubles(DIMENSION, from, to).toArray();
  }

  private static LocalProblem node(int i, List<Term> terms, ConvexSet... sets) {
    return new LocalProblem("n" + i, DIMENSION, terms, List.of(sets));
  }
}
