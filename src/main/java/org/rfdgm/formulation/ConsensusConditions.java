package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Reference;

/**
 * The optimality conditions of nodes that agree on variables. For the reported point s, convexity
 * gives
 *
 * <pre>F(s) − F* ≤ Σ (∇f_i(s) − g_i)'(s − x_i) + (Σ g_i)'(s − x*)</pre>
 *
 * <p>Both parts are held to a share of |F|, with the size of x for the unknown distance to x*. The
 * other conditions, and the problem's guessed length and curvature, only make the test stricter.
 */
final class ConsensusConditions implements Conditions {
  /** The distance to x* is taken to be at most this share of the size of x. */
  private static final double WAY_LEFT = 0.1;

  /** Nodes that all share the optimum count as having the slope of this share of the size of x. */
  private static final double LEAST_STRAIN = 1e-3;

  /** The curvature is measured over this share of the size of x, or over so many last places. */
  private static final double PROBE = 1e-7;

  private static final double PROBE_PLACES = 1e3;

  /** The share of a size that the errors of the local solves add up to in one variable. */
  private static final double SOLVER_ERROR = 1e-11;

  /** The residuals do not bound the error of x̄, which may be this many times as large. */
  private static final double ERROR_OVER_RESIDUAL = 30;

  private final Problem problem;
  private final Geometry geometry;
  private final Metric metric;
  private final Readings readings;
  private final Residuals now;
  private final PastSizes past;
  private final double tolerance;

  /** The magnitude of the numbers that the x_i are made of. */
  private final double magnitude;

  // The guessed sizes of Σ ‖g_i‖ and of its change per distance.
  private final double force;
  private final double curvature;

  private double @Nullable [] solution;
  private double @Nullable [] confirmation;

  /**
   * The objectives around the reported point, without the push of constraints. It is measured, and
   * the guess is its upper limit.
   */
  private record Shape(double slope, double steepest, double bend) {
    /** Then the point minimizes every f_i, whatever the g_i are. */
    boolean flat() {
      return slope == 0;
    }
  }

  ConsensusConditions(
      Problem problem,
      Geometry geometry,
      Readings readings,
      Residuals now,
      PastSizes past,
      double tolerance) {
    this.problem = problem;
    this.geometry = geometry;
    this.readings = readings;
    this.now = now;
    this.past = past;
    this.tolerance = tolerance;
    metric = geometry.frame().metric();
    magnitude = now.travel() + PastSizes.magnitude(past.x(), geometry.length());
    curvature = geometry.curvature();
    force =
        Math.max(now.gradients(), geometry.length() > 0 ? curvature * geometry.length() : past.g());
  }

  @Override
  public List<Residual> quick(Precision precision) {
    return ofTheNodes(precision, new Shape(now.objective() == 0 ? 0 : force, force, curvature));
  }

  @Override
  public List<Residual> all(Precision precision) {
    double[] measured = confirmation();
    double bends = measured[Confirmation.BENDS];
    Shape shape =
        new Shape(
            Math.min(force, measured[Confirmation.SLOPES]),
            Math.min(force, measured[Confirmation.STEEPEST]),
            bends > 0 ? Math.min(curvature, bends / probe()) : 0);
    List<Residual> all = new ArrayList<>(ofTheNodes(precision, shape));
    all.add(ofObjective(measured[Confirmation.MISMATCH], precision, shape));
    all.add(feasibility(measured[Confirmation.VIOLATION]));
    addEveryVariable(all, shape);
    all.add(withoutMetric(measured, shape));
    boolean open = corners().leaveAZeroOpen(solution(), metric, doubt());
    all.add(new Residual(open ? 1 : 0, 0, 0));
    return all;
  }

  /** The nodes agree, their subgradients cancel, and no constraint holds them apart. */
  private List<Residual> ofTheNodes(Precision precision, Shape shape) {
    return List.of(
        agreement(precision),
        stationarity(precision, shape),
        ofObjective(Math.abs(now.complementarity()), precision, shape));
  }

  private Residual agreement(Precision precision) {
    return new Residual(now.spread(), now.size(), precision.of(magnitude));
  }

  private Residual stationarity(Precision precision, Shape shape) {
    double size = Math.max(now.gradients(), LEAST_STRAIN * shape.bend() * now.size());
    if (magnitude > 0) {
      size = Math.min(size, Math.abs(now.objective()) / (WAY_LEFT * magnitude));
    }
    // While the run improves, only an F of 0 excuses more than the last places of x.
    boolean lenient = precision == Precision.STALLED || isZero(precision, shape);
    double rounding =
        precision.of(now.gradients())
            + precision.excused(precision.of(shape.steepest()), size, tolerance)
            + shape.bend() * (lenient ? way(precision) : now.resolution())
            + (now.size() > 0 ? now.gradients() * now.resolution() / now.size() : 0);
    // A node whose slopes cancel within itself is at its own optimum, and has no g_i but rounding.
    boolean vanished = shape.flat() || now.gradients() <= precision.of(shape.slope());
    return new Residual(now.stationarity(), size, vanished ? now.stationarity() : rounding);
  }

  /** |F| grows with a constant, so it counts only up to its change over the problem's length. */
  private Residual ofObjective(double error, Precision precision, Shape shape) {
    double objective = Math.abs(now.objective());
    double rounding = steepness(precision, shape) * way(precision);
    if (!isZero(precision, shape)) {
      rounding =
          now.gradients() * precision.of(magnitude)
              + steepness(precision, shape) * now.resolution();
      // A zero has no digits to lose, and a solution too far from 0 for its digits gets a warning.
      if (!Precision.nearlyZero(objective, now.gradients() * magnitude) && !blurred()) {
        rounding = precision.excused(rounding, objective, tolerance);
      }
    }
    double change = force * Math.max(now.size(), length());
    return new Residual(error, Math.min(objective, change), shape.flat() ? error : rounding);
  }

  /** Whether the rounding of x changes F by as much as F is. */
  private boolean isZero(Precision precision, Shape shape) {
    return Math.abs(now.objective()) <= steepness(precision, shape) * way(precision);
  }

  /** Returns the distance by which rounding can move x. */
  private double way(Precision precision) {
    return precision.of(magnitude) + now.resolution();
  }

  private double steepness(Precision precision, Shape shape) {
    return now.gradients() + shape.slope() + shape.bend() * way(precision);
  }

  /** Some methods start outside their sets, where the other conditions mean nothing. */
  private Residual feasibility(double violation) {
    double softest =
        IntStream.range(0, readings.dimension()).mapToDouble(metric::diagonal).min().orElseThrow();
    double unit = Math.sqrt(softest);
    double rounding = SOLVER_ERROR * (magnitude / unit + Vectors.norm(readings.mean()) / 10);
    return new Residual(violation, now.size() / unit, rounding);
  }

  /** In a norm one variable could hide behind another, so each holds alone to half the digits. */
  private void addEveryVariable(List<Residual> all, Shape shape) {
    double half = 1 / Math.sqrt(tolerance);
    double noiseOfX = SOLVER_ERROR * magnitude;
    double noiseOfG =
        shape.flat()
            ? Double.POSITIVE_INFINITY
            : SOLVER_ERROR * force + curvature * now.resolution();
    for (int k = 0; k < readings.dimension(); k++) {
      double unit = Math.sqrt(metric.diagonal(k));
      all.add(new Residual(now.stationarity(k), half * past.gradients(k), noiseOfG * unit));
      all.add(new Residual(now.spread(k), half * past.extent(k), noiseOfX / unit));
    }
  }

  /**
   * The metric is a guess too. It shrinks all slopes along a steep term, also where that term is
   * flat, so the subgradients must cancel to half the digits without it. Only a curvature that is
   * measured at the point excuses them.
   */
  private Residual withoutMetric(double[] measured, Shape shape) {
    double[] gradients = new double[readings.dimension()];
    Arrays.setAll(gradients, now::gradients);
    double sum = Vectors.norm(now.gradient());
    double bends = measured[Confirmation.PLAIN_BENDS];
    double excused =
        SOLVER_ERROR * measured[Confirmation.PLAIN_SLOPES]
            + (bends > 0 ? bends / probe() * (distance() + now.resolution()) : 0);
    return new Residual(
        sum, Vectors.norm(gradients) / Math.sqrt(tolerance), shape.flat() ? sum : excused);
  }

  /** Whether doubles resolve x more coarsely than the tolerance asks. */
  private boolean blurred() {
    return now.size() > 0 && now.resolution() > distance();
  }

  private double length() {
    return geometry.length() > 0 ? geometry.length() : past.x();
  }

  private double probe() {
    return PROBE * magnitude + PROBE_PLACES * now.resolution();
  }

  private double[] confirmation() {
    if (confirmation == null) {
      // Only the curvature along Σ g_i can explain that sum by the rounding of x.
      double[] step = geometry.frame().row(now.gradient());
      if (now.stationarity() == 0) {
        Arrays.setAll(step, k -> Probes.entry(0, k));
      }
      step = Dense.scaled(probe() / Vectors.norm(step), step);
      metric.unwhitenStep(step);
      confirmation = readings.ask(new Confirmation(solution(), step, geometry.frame()));
    }
    return confirmation;
  }

  /** Returns how far the nodes may be apart. */
  private double distance() {
    return agreement(Precision.STALLED).allowed(tolerance);
  }

  /** Returns how far x̄ may still be from the optimum, in a round whose residuals pass. */
  private double doubt() {
    double share = Precision.STALLED.of(1);
    for (Residual residual : quick(Precision.STALLED)) {
      share = residual.within(0) ? share : Math.max(share, residual.value() / residual.size());
    }
    return ERROR_OVER_RESIDUAL
        * Math.max(Math.min(share, tolerance) * now.size(), Precision.FULL.of(magnitude));
  }

  private double[] solution() {
    if (solution == null) {
      // An entry that belongs just beside a corner is left there once the run is that exact.
      solution = corners().snap(readings.mean(), metric, Math.min(distance(), doubt()));
    }
    return solution;
  }

  private Corners corners() {
    return problem.derived(Corners.class, Corners::new);
  }

  @Override
  public Answer answer() {
    double[] accuracy = new double[readings.dimension()];
    Arrays.setAll(accuracy, k -> distance() / Math.sqrt(metric.diagonal(k)));
    List<String> warnings = new ArrayList<>();
    if (blurred()) {
      warnings.add(
          "the data fit this solution to nearly all digits of a double, so rounding limits it and"
              + " not stop.tolerance; if the data have a large offset, subtract it to gain digits");
    }
    return new Answer(solution(), accuracy, warnings);
  }

  @Override
  public double rounding(double[] point, Precision precision) {
    double way = precision.of(magnitude);
    double sum = now.gradients() * (way + now.resolution());
    for (LocalProblem node : problem.nodes()) {
      sum +=
          Probes.rounding(
              node, node.own(point), k -> way / Math.sqrt(metric.diagonal(node.variable(k))));
    }
    return sum;
  }

  @Override
  public Repair repair(double[] point) {
    Formulation formulation = Formulation.of(problem);
    return FeasibleSearch.repair(
        point, metric, x -> Halfspace.broken(problem, x), x -> formulation.objective(readings, x));
  }

  /** It is no more than the slopes at the point and at x* allow, which rounding spares. */
  @Override
  public double excess(double[] point, Reference optimum) {
    double[] step = point.clone();
    Vectors.add(-1, optimum.solution(), step);
    double value = 0;
    double least = 0;
    double most = 0;
    for (LocalProblem node : problem.nodes()) {
      double[] g = new double[node.dimension()];
      value += node.value(node.own(point));
      node.subgradient(node.own(optimum.solution()), g);
      least += Vectors.dot(g, node.own(step));
      node.subgradient(node.own(point), g);
      most += Vectors.dot(g, node.own(step));
    }
    return Dense.clamp(value - optimum.objective(), least, most);
  }
}
