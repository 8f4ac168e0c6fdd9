package org.rfdgm.monitor;

import static org.rfdgm.run.Instances.INF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Plugged;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.ProximalTerm;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;

/**
 * Synthetic problems, and the same problems in other variables x with plain = T (x − origin), in
 * other units of f, and with a constant in each f_i.
 */
final class Disguise {
  static final int NODES = 5;
  static final int D = 3;

  /** The maps T under which a kind of term or set stays of its kind. */
  enum Maps {
    UNIFORM,
    DIAGONAL,
    ANY
  }

  enum Kind {
    QUADRATIC(Maps.ANY, true),
    QUADRATIC_IN_BOXES(Maps.DIAGONAL, true),
    EQUALITY_QP(Maps.ANY, true),
    LINEAR_PROGRAM(Maps.ANY, true),
    LINEAR_IN_BOXES(Maps.DIAGONAL, true),
    DISTANCES(Maps.UNIFORM, true),
    BALLS(Maps.UNIFORM, true),
    MAX_AFFINE(Maps.ANY, true),
    SQUARED(Maps.ANY, true),
    ABSOLUTE(Maps.ANY, true),
    HUBER(Maps.ANY, true),
    QUANTILE(Maps.ANY, true),
    HINGE(Maps.ANY, false),
    LOGISTIC(Maps.ANY, false),
    LASSO(Maps.DIAGONAL, false),
    L1_BALL(Maps.UNIFORM, false),
    SIMPLEX(Maps.UNIFORM, false),
    USERS_GRADIENT(Maps.DIAGONAL, true),
    USERS_PROX(Maps.UNIFORM, true),
    USERS_SET(Maps.UNIFORM, true),
    /** Each node draws its own kind, and the variables that are not shifted have an l1 term. */
    MIXED(Maps.UNIFORM, true);

    final Maps maps;
    final boolean shifts;

    Kind(Maps maps, boolean shifts) {
      this.maps = maps;
      this.shifts = shifts;
    }

    boolean usesOperator() {
      return this == USERS_PROX || this == USERS_SET;
    }
  }

  private final Kind kind;
  private final long seed;
  private final double[][] map = new double[D][D];
  private final double[] origin = new double[D];
  private final boolean[] shifted = new boolean[D];
  private final double unitOfF;
  private final double constant;
  private Random random;
  private double[] truth;

  /** A distance of 0 gives the plain problem; else the origin is about so many lengths away. */
  Disguise(Kind kind, long seed, double distance) {
    this.kind = kind;
    this.seed = seed;
    Random draw = new Random(31 * seed + kind.name().hashCode());
    boolean plain = distance == 0;
    double common = StrictMath.pow(10, draw.nextDouble(-3, 3));
    double[] shared = draw.doubles(D, 0.5, 1).toArray();
    for (int k = 0; k < D; k++) {
      double unit =
          plain
              ? 1
              : kind.maps == Maps.UNIFORM ? common : StrictMath.pow(10, draw.nextDouble(-3, 3));
      map[k][k] = unit;
      for (int j = 0; j < D && !plain && kind.maps == Maps.ANY; j++) {
        map[j][k] += 30 * shared[j] * unit; // Nearly parallel columns.
      }
      shifted[k] = kind.shifts && (k == 0 || ((seed >> k) & 1) == 0);
      origin[k] = shifted[k] ? distance * draw.nextDouble(1, 2) / map[k][k] : 0;
    }
    unitOfF = plain ? 1 : StrictMath.pow(4, draw.nextInt(-5, 5));
    constant = plain ? 0 : 1e9 * unitOfF;
  }

  double[] toPlain(double[] x) {
    double[] step = x.clone();
    Vectors.add(-1, origin, step);
    return Dense.times(map, step);
  }

  Problem problem() {
    random = new Random(seed * 7919);
    truth = gaussian();
    return new Problem(IntStream.range(0, NODES).mapToObj(this::node).toList());
  }

  private LocalProblem node(int i) {
    if (kind != Kind.MIXED) {
      return node(i, kind);
    }
    Kind[] kinds =
        Arrays.stream(Kind.values())
            .filter(each -> each.shifts && each.compareTo(Kind.USERS_GRADIENT) < 0)
            .toArray(Kind[]::new);
    LocalProblem drawn = node(i, i == 0 ? Kind.SQUARED : kinds[random.nextInt(kinds.length)]);
    double[] weights = row(Dense.filled(D, unitOfF));
    Arrays.setAll(weights, k -> shifted[k] ? 0 : weights[k]);
    List<Term> terms = new ArrayList<>(drawn.objective());
    terms.add(Terms.l1(weights));
    return new LocalProblem(drawn.id(), D, terms, drawn.constraints());
  }

  private LocalProblem node(int i, Kind kind) {
    List<Term> terms = new ArrayList<>(List.of(Terms.linear(new double[D], constant)));
    List<ConvexSet> sets = new ArrayList<>();
    switch (kind) {
      case QUADRATIC, QUADRATIC_IN_BOXES, EQUALITY_QP, L1_BALL, SIMPLEX, USERS_SET ->
          terms.add(quadratic());
      case LINEAR_PROGRAM, LINEAR_IN_BOXES, BALLS ->
          terms.add(Terms.linear(Dense.scaled(unitOfF, row(gaussian())), 0));
      case DISTANCES -> terms.add(Terms.distance(unitOfF * map[0][0], point(gaussian())));
      case USERS_PROX -> terms.add(new OwnDistance(unitOfF * map[0][0], point(gaussian())));
      case MAX_AFFINE -> terms.add(maximum());
      case SQUARED, LASSO -> terms.add(loss(Loss.squared(), Math.sqrt(unitOfF)));
      case HUBER -> terms.add(loss(Loss.huber(Math.sqrt(unitOfF)), Math.sqrt(unitOfF)));
      case ABSOLUTE -> terms.add(loss(Loss.absolute(), unitOfF));
      case QUANTILE -> terms.add(loss(Loss.quantile(0.8), unitOfF));
      case HINGE -> terms.add(loss(Loss.hinge(), 1));
      case LOGISTIC -> terms.add(loss(Loss.logistic(), 1));
      case MIXED -> throw new IllegalArgumentException();
      case USERS_GRADIENT ->
          terms.add(
              new Plugged.ByGradient(loss(Loss.huber(Math.sqrt(unitOfF)), Math.sqrt(unitOfF))));
    }
    switch (kind) {
      case QUADRATIC_IN_BOXES, LINEAR_IN_BOXES ->
          sets.add(
              Sets.box(
                  point(random.doubles(D, -2, -0.2).toArray()),
                  point(random.doubles(D, 0.2, 2).toArray())));
      case EQUALITY_QP -> sets.addAll(i < 2 ? List.of(through(gaussian(), 0, 0)) : List.of());
      case LINEAR_PROGRAM ->
          sets.addAll(List.of(through(gaussian(), -INF, 1), through(gaussian(), -5, 5)));
      case BALLS -> sets.add(Sets.ball(point(gaussian()), 4 / map[0][0]));
      case USERS_SET ->
          sets.add(
              new Plugged.ByProjection(
                  Sets.ball(point(Dense.scaled(0.1, gaussian())), 0.5 / map[0][0])));
      case L1_BALL -> sets.add(Sets.l1Ball(D, 0.2 / map[0][0]));
      case SIMPLEX -> sets.add(Sets.simplex(D, 1 / map[0][0]));
      case LASSO -> terms.add(Terms.l1(row(Dense.filled(D, 5 * unitOfF))));
      default -> {}
    }
    return new LocalProblem("n" + i, D, terms, sets);
  }

  /** Returns the square of one row. */
  private Term quadratic() {
    double[] a = row(gaussian());
    double target = Vectors.dot(a, origin) + 2 * random.nextGaussian();
    double[][] matrix = new double[D][];
    Arrays.setAll(matrix, k -> Dense.scaled(unitOfF * a[k], a));
    return Terms.quadratic(matrix, Dense.scaled(-2 * unitOfF * target, a), 0);
  }

  private Term maximum() {
    double[][] a = new double[2 * D][];
    Arrays.setAll(a, r -> Dense.scaled(unitOfF, row(gaussian())));
    double[] b = new double[a.length];
    Arrays.setAll(b, r -> unitOfF * random.nextGaussian() - Vectors.dot(a[r], origin));
    return Terms.maxAffine(a, b);
  }

  private Term loss(Loss loss, double factor) {
    double[][] rows = new double[8][];
    double[] targets = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double[] a = gaussian();
      double value = Vectors.dot(a, truth) + 2 * random.nextGaussian();
      rows[r] = Dense.scaled(factor, row(a));
      targets[r] =
          loss.classifies() ? Math.signum(value) : factor * value + Vectors.dot(rows[r], origin);
    }
    return Terms.loss(loss, D, rows, targets);
  }

  private ConvexSet through(double[] a, double below, double above) {
    double at = Vectors.dot(a, truth) + Vectors.dot(row(a), origin);
    return Instances.row(at + below, at + above, row(a));
  }

  private double[] row(double[] plain) {
    double[] row = new double[D];
    for (int j = 0; j < D; j++) {
      Vectors.add(plain[j], map[j], row);
    }
    return row;
  }

  /** Holds for diagonal maps. */
  private double[] point(double[] plain) {
    return IntStream.range(0, D).mapToDouble(k -> origin[k] + plain[k] / map[k][k]).toArray();
  }

  private double[] gaussian() {
    return IntStream.range(0, D).mapToDouble(k -> random.nextGaussian()).toArray();
  }

  private record OwnDistance(double weight, double[] center) implements ProximalTerm {
    @Override
    public int dimension() {
      return D;
    }

    @Override
    public double value(double[] x) {
      return weight * Vectors.distance(x, center);
    }

    @Override
    public void addSubgradient(double[] x, double[] into) {
      Terms.distance(weight, center).addSubgradient(x, into);
    }

    @Override
    public void prox(double[] v, double step, double[] into) {
      double share = Math.max(0, 1 - step * weight / Vectors.distance(v, center));
      Arrays.setAll(into, k -> center[k] + share * (v[k] - center[k]));
    }
  }
}
