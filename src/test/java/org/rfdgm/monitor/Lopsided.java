package org.rfdgm.monitor;

import static org.rfdgm.run.Instances.INF;
import static org.rfdgm.run.Instances.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Instances;
import org.rfdgm.util.Sums;

/**
 * Synthetic problems in which one number is a factor away from the rest. Each is built around its
 * optimum, by the optimality conditions or by the order of the costs, so no solver is asked for F*.
 */
final class Lopsided {
  private static final int D = 3;
  private static final int NODES = 4;
  private static final int PLANTS = 6;

  enum Kind {
    HEAVY_NODE,
    HEAVY_ROW,
    PRESSED_CONSTRAINT,
    EXACT_PENALTY,
    TINY_RIDGE,
    TINY_LASSO,
    GENTLE_SLOPE,
    SOLUTION_NEAR_ZERO,
    OPTIMUM_NEAR_ZERO,
    NEARLY_EXACT_FIT,
    THIN_SET,
    GIANT_PLANT,
    DEAR_SHORTAGE,
    SMALL_MARGINS,
    CHEAP_PLANTS,
    TINY_LOAD,
    SIMILAR_EQUATIONS,
    SIMILAR_OPPOSED_LIMITS,
    SIMILAR_LIMITS,
    SIMILAR_LIMITS_WITH_ROOM,
    SIMILAR_EQUATION_AND_LIMIT,
    SIMILAR_EQUATION_AND_ROOM,
    SIMILAR_AMONG_MANY_ROWS
  }

  /** A problem with its F*, and the error that the rounding of its data leaves in that. */
  record Instance(Problem problem, double optimum, double rounding) {}

  private final Random random;
  private final double factor;
  private final List<List<Term>> terms = new ArrayList<>();
  private final List<List<ConvexSet>> sets = new ArrayList<>();
  private double[] best;

  private Lopsided(long seed, double factor) {
    this.factor = factor;
    random = new Random(new SplittableRandom(seed).nextLong());
    best = gaussian();
    for (int i = 0; i < NODES; i++) {
      terms.add(new ArrayList<>());
      sets.add(new ArrayList<>());
    }
  }

  static Instance of(Kind kind, long seed, double factor) {
    Lopsided draw = new Lopsided(seed, factor);
    double far = Math.sqrt(factor);
    return switch (kind) {
      case GIANT_PLANT, DEAR_SHORTAGE, SMALL_MARGINS, CHEAP_PLANTS, TINY_LOAD ->
          draw.dispatch(kind);
      case SIMILAR_EQUATIONS -> draw.similarRows(-10 * far, 0, 0, 0);
      case SIMILAR_OPPOSED_LIMITS -> draw.similarRows(-10 * far, INF, -INF, 0);
      case SIMILAR_LIMITS -> draw.similarRows(10, INF, 0, INF);
      case SIMILAR_LIMITS_WITH_ROOM -> draw.similarRows(0, INF, -100 / far, INF);
      case SIMILAR_EQUATION_AND_LIMIT -> draw.similarRows(-10 * far, 0, -INF, 0);
      case SIMILAR_EQUATION_AND_ROOM -> draw.similarRows(0, 0, -INF, 30);
      case SIMILAR_AMONG_MANY_ROWS -> draw.similarRows(-10 * far, 0, 0, 0, 64);
      default -> draw.consensus(kind);
    };
  }

  private Instance consensus(Kind kind) {
    double[] a = gaussian();
    double at = Vectors.dot(a, best);
    Loss loss = List.of(Loss.squared(), Loss.absolute(), Loss.huber(1)).get(random.nextInt(3));
    double steepest = 1;
    switch (kind) {
      case HEAVY_NODE -> {
        addFit(loss, 1);
        terms.set(
            0,
            new ArrayList<>(
                List.of(
                    exactRows(
                        loss, 2, loss.equals(Loss.absolute()) ? factor : Math.sqrt(factor)))));
        cancelSlopes(1);
        steepest = factor;
      }
      case HEAVY_ROW -> {
        addFit(loss, 1);
        cancelSlopes(0);
        terms.get(1).add(exactRows(loss, 1, factor));
        steepest = factor;
      }
      case PRESSED_CONSTRAINT -> {
        addFit(Loss.squared(), 1);
        cancelSlopes(0);
        terms.get(0).add(Terms.linear(Dense.scaled(-factor, a), factor * at));
        sets.get(2).add(Instances.row(-INF, at, a));
        steepest = factor;
      }
      case EXACT_PENALTY -> {
        addFit(loss, 1);
        cancelSlopes(0);
        terms.get(0).add(Terms.linear(Dense.scaled(-1, a), at));
        double[][] pieces = {Dense.scaled(factor, a), new double[D]};
        terms.get(2).add(Terms.maxAffine(pieces, vector(-factor * at, 0)));
        steepest = factor;
      }
      case TINY_RIDGE -> addSeparableClasses();
      case TINY_LASSO -> {
        best[0] = 0;
        best[1] *= 1e-3;
        addFit(Loss.squared(), 0);
        terms.get(2).add(Terms.l1(Dense.filled(D, 1 / factor)));
        cancelSlopes(0);
      }
      case GENTLE_SLOPE -> addGentleSlope();
      case SOLUTION_NEAR_ZERO -> {
        best = Dense.scaled(random.nextInt(3) == 0 ? 0 : 1 / factor, best);
        addFit(loss, 1);
        cancelSlopes(0);
      }
      case OPTIMUM_NEAR_ZERO -> {
        addFit(loss, 1);
        cancelSlopes(0);
        double wanted = random.nextInt(3) == 0 ? 0 : 1 / factor;
        terms.get(0).add(Terms.linear(new double[D], wanted - value()));
      }
      case NEARLY_EXACT_FIT -> {
        boolean exact = random.nextInt(3) == 0;
        addFit(loss, exact ? 0 : 1 / factor);
        cancelSlopes(exact ? NODES : 0);
      }
      case THIN_SET -> {
        addFit(Loss.squared(), 1);
        cancelSlopes(0);
        double[] b = a.clone();
        Vectors.add(1 / factor, gaussian(), b);
        sets.get(0).add(Instances.row(-INF, at, a));
        sets.get(2).add(Instances.row(Vectors.dot(b, best), INF, b));
        double[] push = Dense.scaled(factor, b);
        Vectors.add(-factor, a, push);
        terms.get(1).add(Terms.linear(push, -Vectors.dot(push, best)));
        steepest = factor;
      }
      default -> throw new IllegalArgumentException(kind.name());
    }
    Problem problem =
        new Problem(
            IntStream.range(0, NODES)
                .mapToObj(i -> new LocalProblem("n" + i, D, terms.get(i), sets.get(i)))
                .toList());
    boolean small = kind == Kind.TINY_RIDGE;
    return new Instance(problem, value(), small ? 1e-14 : 1e-14 * steepest + 1e-10);
  }

  private void addFit(Loss loss, double noise) {
    for (List<Term> own : terms) {
      double[][] rows = Stream.generate(this::gaussian).limit(6).toArray(double[][]::new);
      double[] targets = Dense.times(rows, best);
      Arrays.setAll(targets, r -> targets[r] + noise * random.nextGaussian());
      own.add(Terms.loss(loss, D, rows, targets));
      // This keeps the optimum alone where the loss has kinks.
      own.add(exactRows(loss, 1, 1));
    }
  }

  /** Returns rows that the optimum fits exactly, so that 0 is their subgradient there. */
  private Term exactRows(Loss loss, int count, double length) {
    double[][] rows =
        Stream.generate(() -> Dense.scaled(length, gaussian()))
            .limit(count)
            .toArray(double[][]::new);
    return Terms.loss(loss, D, rows, Dense.times(rows, best));
  }

  /** Adds the linear term that makes the subgradients of the nodes from one on sum to 0. */
  private void cancelSlopes(int first) {
    double[] sum = new double[D];
    terms.stream()
        .skip(first)
        .flatMap(List::stream)
        .forEach(term -> term.addSubgradient(best, sum));
    terms.get(NODES - 1).add(Terms.linear(Dense.scaled(-1, sum), Vectors.dot(sum, best)));
  }

  /** One row has a margin of exactly 1 at the optimum, which is the shortest such point. */
  private void addSeparableClasses() {
    double square = Vectors.dot(best, best);
    double[][] ridge = new double[D][];
    Arrays.setAll(ridge, k -> Dense.scaled(1 / factor, Dense.unit(k, D)));
    for (int i = 0; i < NODES; i++) {
      double[][] rows = Stream.generate(this::gaussian).limit(5).toArray(double[][]::new);
      for (double[] row : rows) {
        Vectors.add((random.nextDouble(1.2, 3) - Vectors.dot(row, best)) / square, best, row);
      }
      rows[0] = i == 0 ? Dense.scaled(1 / square, best) : rows[0];
      terms.get(i).add(Terms.loss(Loss.hinge(), D, rows, Dense.filled(rows.length, 1)));
      terms.get(i).add(Terms.quadratic(ridge, new double[D], 0));
    }
  }

  /** The first variable gains only 1 on its way to a bound that is the factor away. */
  private void addGentleSlope() {
    best[0] = 0;
    double[] mixed = gaussian();
    for (List<Term> own : terms) {
      double[][] rows = {vector(0, mixed[0], mixed[1]), vector(0, mixed[2], 1)};
      double[] targets = Dense.times(rows, best);
      Vectors.add(terms.indexOf(own) % 2 == 0 ? 1 : -1, vector(0.3, 0.7), targets);
      own.add(Terms.loss(Loss.absolute(), D, rows, targets));
    }
    terms.get(0).add(Terms.linear(vector(-1 / factor, 0, 0), 0));
    sets.get(1).add(Sets.box(Dense.filled(D, -factor), Dense.filled(D, factor)));
    best[0] = factor;
  }

  private double value() {
    return Sums.of(terms.stream().flatMap(List::stream).mapToDouble(term -> term.value(best)));
  }

  private Instance dispatch(Kind kind) {
    double[] costs = random.doubles(PLANTS, 10, 50).toArray();
    double[] most = random.doubles(PLANTS, 20, 90).toArray();
    double load = random.nextDouble(0.3, 0.7) * Dense.sumOfMagnitudes(most);
    double surcharge = 0;
    switch (kind) {
      case GIANT_PLANT -> {
        costs[0] = 0;
        load += 50 * factor - most[0] / 2 - load / 4;
        most[0] = 50 * factor;
      }
      case DEAR_SHORTAGE -> {
        costs[0] = 30 * factor;
        load = Dense.sumOfMagnitudes(most) - most[0] + 100 / factor;
        most[0] = random.nextBoolean() ? 1000 : INF;
      }
      case SMALL_MARGINS -> surcharge = factor;
      case CHEAP_PLANTS -> {
        Arrays.setAll(costs, i -> i < 4 ? costs[i] / factor : costs[i]);
        load = Dense.sumOfMagnitudes(most) - random.nextDouble(0.1, 0.9) * (most[4] + most[5]);
      }
      default -> load /= factor;
    }
    List<CoupledNode> nodes = new ArrayList<>();
    double optimum = 0;
    double left = load;
    for (int i :
        IntStream.range(0, PLANTS)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> costs[k]))
            .toList()) {
      double output = Math.min(left, most[i]);
      optimum += (costs[i] + surcharge - surcharge) * output;
      left -= output;
    }
    for (int i = 0; i < PLANTS; i++) {
      double constant = i == 0 ? -surcharge * load : 0;
      nodes.add(plant(i, Terms.linear(vector(costs[i] + surcharge), constant), most[i], 1));
    }
    nodes.add(CoupledNode.relay("town").withLoad(vector(load)));
    double rounding = kind == Kind.TINY_LOAD ? 1e-10 : 1e-12 * factor;
    return new Instance(CoupledProblem.of(nodes, vector(0), vector(0)), optimum, rounding);
  }

  private Instance similarRows(double secondPrice, double firstUpper, double lower, double upper) {
    return similarRows(secondPrice, firstUpper, lower, upper, 0);
  }

  /**
   * Two plants lie within their bounds, and the others' costs hold them at one or the other. Each
   * further row limits one plant to more than it can give.
   */
  private Instance similarRows(
      double secondPrice, double firstUpper, double lower, double upper, int further) {
    double apart = 1 / Math.sqrt(factor);
    double[] prices = vector(25 - secondPrice, secondPrice);
    double[] load = new double[2];
    double optimum = 0;
    List<CoupledNode> nodes = new ArrayList<>();
    for (int i = 0; i < PLANTS; i++) {
      double[] uses = vector(1, 1 + apart * (i < 2 ? i - 0.5 : random.nextDouble(-1, 1)));
      double output = i < 2 ? random.nextDouble(20, 80) : 100 * (i % 2);
      double margin = i < 2 ? 0 : random.nextDouble(1, 9) * (i % 2 == 0 ? 1 : -1);
      double cost = Vectors.dot(prices, uses) + margin;
      double[] all = Arrays.copyOf(uses, 2 + further);
      for (int r = 2 + i; r < all.length; r += PLANTS) {
        all[r] = 1;
      }
      nodes.add(plant(i, Terms.linear(vector(cost), 0), 100, all));
      Vectors.add(output, uses, load);
      optimum += cost * output;
    }
    nodes.add(CoupledNode.relay("town").withLoad(Arrays.copyOf(load, 2 + further)));
    double[] from = Dense.filled(2 + further, -INF);
    double[] to = Dense.filled(2 + further, 200);
    System.arraycopy(vector(0, lower), 0, from, 0, 2);
    System.arraycopy(vector(firstUpper, upper), 0, to, 0, 2);
    return new Instance(CoupledProblem.of(nodes, from, to), optimum, 1e-6);
  }

  private static CoupledNode plant(int index, Term cost, double most, double... uses) {
    LocalProblem own =
        new LocalProblem("p" + index, 1, List.of(cost), List.of(Sets.box(vector(0), vector(most))));
    return new CoupledNode(
        own, Arrays.stream(uses).mapToObj(use -> vector(use)).toArray(double[][]::new));
  }

  private double[] gaussian() {
    return IntStream.range(0, D).mapToDouble(k -> random.nextGaussian()).toArray();
  }
}
