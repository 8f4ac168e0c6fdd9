package org.rfdgm.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.briefing.Overlap;
import org.rfdgm.linalg.Frame;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.solver.LocalSolver;
import org.rfdgm.solver.WeightedSolver;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * All that a node has to itself: its private problem, its parameters, and exact solvers for that
 * problem. The solvers are warm-started, counted, and saved in checkpoints.
 *
 * <p>If the run preconditions the method, everything here is in other coordinates than the user's,
 * and the run translates what the node reports.
 */
public final class Site {
  private static final int ARGMAX = 0;
  private static final int PROX = 1;
  private static final int PROJECTION = 2;

  /** The solvers' tags in a checkpoint. A release in which a warm start changes takes new ones. */
  private static final List<String> WARM_STARTS = List.of("argmax 1", "prox 1", "projection 1");

  private static final String WEIGHTED_START = "weighted argmax 1";

  private final int index;
  private LocalProblem problem;
  private final double[] parameters;
  private final double[] start;
  private final @Nullable LocalSolver[] solvers = new LocalSolver[3];
  private double[] scaled = Reading.NO_NUMBERS;
  private final Briefing briefing;
  private long solves;

  /** In rows, or {@link Reading#UNKNOWN} after a checkpoint from before they were counted. */
  private long gradients;

  private Overlap overlap = Overlap.NONE;
  private int @Nullable [] everyVariable;
  private @Nullable WeightedSolver weighted;
  private boolean unsolved;

  /** In a frame, the last solution and its solver, which knows the point x to the last bit. */
  private double[] solution = Reading.NO_NUMBERS;

  private @Nullable LocalSolver lastSolver;
  private double[] knownPoint = Reading.NO_NUMBERS;

  /** The outcome that a checkpoint held, until the next argmax. */
  private double @Nullable [] restoredOutcome;

  /** Creates the site of the node at {@code index} in the problem's order. */
  public Site(int index, LocalProblem problem, double... parameters) {
    this(index, problem, Reading.NO_NUMBERS, parameters);
  }

  /** The start has no entries if the run has none. */
  @Internal
  public Site(int index, LocalProblem problem, double[] start, double[] parameters) {
    this(index, problem, start, parameters, Briefing.NONE);
  }

  /** The problem and the start are in the problem's own coordinates. */
  @Internal
  public Site(
      int index, LocalProblem problem, double[] start, double[] parameters, Briefing briefing) {
    this.briefing = briefing;
    this.start = start;
    this.index = index;
    this.problem = framed(problem);
    this.parameters = parameters.clone();
  }

  private LocalProblem framed(LocalProblem given) {
    Frame frame = briefing.frame();
    return (frame == null ? given : given.in(given.own(frame))).counting(this::countGradient);
  }

  private void countGradient(int rows) {
    gradients += gradients == Reading.UNKNOWN ? 0 : rows;
  }

  /** Gives the node another problem in the same variables, in the problem's own coordinates. */
  @Internal
  public void replace(LocalProblem next) {
    knownPoint = point(solution);
    lastSolver = null;
    restoredOutcome = null;
    Arrays.fill(solvers, null);
    problem = framed(next);
    weighted = null;
    unsolved = true;
  }

  /** Whether the problem is new since the last solve, so that a method's subgradient is stale. */
  boolean isUnsolved() {
    return unsolved;
  }

  /** Tells a node of a partitioned problem what its neighbors hold. Returns this site. */
  @Internal
  public Site sharing(Overlap common) {
    overlap = common;
    return this;
  }

  /** Returns the node's position in the problem's order. */
  public int index() {
    return index;
  }

  /** Returns the node's objective f and set X. They can change, so ask anew in each round. */
  public LocalProblem problem() {
    return problem;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return problem.dimension();
  }

  /**
   * Returns the positions in this node's x of the variables that a neighbor holds too, in an order
   * that is the same at both ends. Unless the problem is partitioned, that is all of them. Do not
   * change the array.
   *
   * @param neighbor as {@link Neighbors#index} gives it
   */
  public int[] shared(int neighbor) {
    if (!problem.holdsAll()) {
      return overlap.with(neighbor);
    }
    if (everyVariable == null) {
      everyVariable = IntStream.range(0, dimension()).toArray();
    }
    return everyVariable;
  }

  /** Returns a new array with a vector's entries at the positions of {@link #shared}. */
  public double[] entriesFor(int neighbor, double[] vector) {
    int[] positions = shared(neighbor);
    double[] entries = new double[positions.length];
    for (int e = 0; e < entries.length; e++) {
      entries[e] = vector[positions[e]];
    }
    return entries;
  }

  /**
   * Returns the run's seed. Derive each draw from it and the round, so that a resume repeats it.
   */
  public long seed() {
    return briefing.seed();
  }

  /** Returns a copy of what {@link Plan#parameters} gave this node. */
  public double[] parameters() {
    return parameters.clone();
  }

  /** Returns the point at which the node should start: its own, the run's, or the origin. */
  public double[] start() {
    return inFrame(start);
  }

  /** Returns a starting point that all nodes know, even if they start at different ones. */
  public double[] commonStart() {
    return briefing.start().length == 0 ? start() : inFrame(problem.own(briefing.start()));
  }

  private double[] inFrame(double[] point) {
    return point.length == 0 ? new double[dimension()] : problem.frame().coordinates(point);
  }

  /** Writes the argmax over X of w'x − f(x) − (ρ/2)‖x‖². Needs ρ + θ &gt; 0. */
  public void argmax(double[] w, double rho, double[] into) {
    restoredOutcome = null;
    solve(ARGMAX, w, rho, into);
  }

  /**
   * Writes the argmax over X of w'x − f(x) − Σ ρ_k x_k²/2. The weights may differ only on a
   * partitioned problem, and must then be above 0. When they change, the warm start is lost.
   */
  public void argmax(double[] w, double[] rho, double[] into) {
    int equal = 1;
    while (equal < rho.length && Double.compare(rho[equal], rho[0]) == 0) {
      equal++;
    }
    // A partitioned node soon has unequal weights, and should not keep two solvers.
    if (equal == dimension() && (problem.holdsAll() || !(rho[0] > 0))) {
      argmax(w, rho[0], into);
      return;
    }
    if (weighted == null || !weighted.hasWeights(rho)) {
      if (problem.holdsAll()
          || rho.length != dimension()
          || Arrays.stream(rho).anyMatch(weight -> weight <= 0)) {
        throw new IllegalArgumentException(
            "rho needs a weight for each variable; they may differ only on a partitioned problem, and must then be above 0");
      }
      weighted = new WeightedSolver(problem, rho);
    }
    solves++;
    lastSolver = null;
    knownPoint = weighted.argmax(w, into);
    keep(into);
  }

  /** Writes the argmin over X of r(x) + ‖x − v‖²/(2t), where r is the nonsmooth part of f. */
  public void prox(double[] v, double t, double[] into) {
    solve(PROX, divided(v, t), 1 / t, into);
  }

  /** Writes the point of X nearest to v. */
  public void project(double[] v, double[] into) {
    solve(PROJECTION, divided(v, 1), 1, into);
  }

  private void solve(int kind, double[] w, double rho, double[] into) {
    solves++;

    lastSolver = solver(kind);
    lastSolver.argmax(w, rho, into);
    keep(into);
  }

  private void keep(double[] into) {
    unsolved = false;
    if (!problem.frame().isPlain()) {
      solution = solution.length == 0 ? new double[into.length] : solution;
      System.arraycopy(into, 0, solution, 0, into.length);
    }
  }

  /** Returns the point x that a method's y stands for. A solution keeps its zeros and bounds. */
  double[] point(double[] y) {
    if (problem.frame().isPlain()) {
      return y;
    }
    if (!Arrays.equals(y, solution)) {
      return problem.frame().point(y);
    }
    return lastSolver == null ? knownPoint : lastSolver.point(y);
  }

  /** Returns what a node of a coupled problem decided in the last argmax. */
  double[] outcome() {
    return restoredOutcome != null ? restoredOutcome : solver(ARGMAX).outcome();
  }

  long gradients() {
    return gradients;
  }

  /** Takes back what was counted since, as the gradients of a reading are none of the method's. */
  void resetGradients(long count) {
    gradients = count;
  }

  @Internal
  public long solves() {
    return solves;
  }

  @Internal
  public void save(Encoder out) {
    out.writeBlock("gradients", block -> block.writeLong(gradients));
    out.writeBlock("solves", block -> block.writeLong(solves));
    if (unsolved) {
      out.writeBlock("unsolved", block -> {});
    }
    if (solvers[ARGMAX] != null && outcome().length > 0) {
      out.writeBlock("outcome", block -> block.writeDoubles(outcome()));
    }
    if (weighted != null) {
      out.writeBlock(WEIGHTED_START, weighted::save);
    }
    if (solution.length > 0) {
      out.writeBlock(
          "solution", block -> List.of(solution, point(solution)).forEach(block::writeDoubles));
    }
    for (int kind = 0; kind < solvers.length; kind++) {
      LocalSolver solver = solvers[kind];
      if (solver != null) {
        out.writeBlock(WARM_STARTS.get(kind), solver::save);
      }
    }
  }

  @Internal
  public void restore(Decoder in) {
    gradients = in.block("gradients").map(Decoder::readLong).orElse(Reading.UNKNOWN);
    in.readBlock("solves", block -> solves = block.readLong());
    unsolved = in.block("unsolved").isPresent();
    in.readBlock("outcome", block -> restoredOutcome = block.readDoubles());
    // The method may have solved as it started, and so made solvers that the saved node had not.
    Arrays.fill(solvers, null);
    weighted = null;
    in.readBlock(WEIGHTED_START, block -> weighted = WeightedSolver.restore(problem, block));
    solution = Reading.NO_NUMBERS;
    lastSolver = null;
    in.readBlock(
        "solution",
        block -> {
          solution = block.readDoubles();
          knownPoint = block.readDoubles();
        });
    for (int kind = 0; kind < solvers.length; kind++) {
      int own = kind;
      in.readBlock(WARM_STARTS.get(kind), block -> solver(own).restore(block));
    }
  }

  /** Works on a copy, so that callers may pass one array as input and output. */
  private double[] divided(double[] v, double t) {
    if (scaled.length != v.length) {
      scaled = new double[v.length];
    }
    for (int k = 0; k < v.length; k++) {
      scaled[k] = v[k] / t;
    }
    return scaled;
  }

  private LocalSolver solver(int kind) {
    LocalSolver solver = solvers[kind];
    if (solver == null) {
      solver = newSolver(kind);
      solvers[kind] = solver;
    }
    return solver;
  }

  private LocalSolver newSolver(int kind) {
    LocalProblem part =
        switch (kind) {
          case ARGMAX -> problem;
          case PROX -> problem.nonsmoothPart();
          default -> problem.constraintsOnly();
        };
    return LocalSolver.of(part, /* exact= */ briefing.frame() == null);
  }
}
