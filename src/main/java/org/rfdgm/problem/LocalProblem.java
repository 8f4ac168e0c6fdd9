package org.rfdgm.problem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * What one node holds: an objective f, the sum of its terms, and a set X, the intersection of its
 * sets. It is immutable and safe to share between threads.
 *
 * <p>For methods that take gradient steps, f is split into s + r, where s sums the smooth losses,
 * the {@link SmoothTerm}s and the terms with a finite {@link Term#smoothness()}, and r the others.
 */
public final class LocalProblem {
  private static final int[] ALL = {};

  private final String id;
  private final int dimension;
  private final List<Term> objective;
  private final List<ConvexSet> constraints;

  /** The index of each of its variables among the problem's; none if it holds them all. */
  private final int[] variables;

  /** The problem that this one shows in the frame's coordinates, or else this one. */
  private final LocalProblem unframed;

  private final Frame frame;
  private final IntConsumer counter;

  // Found on first use, since each can cost more than a short run. A race only repeats the work.
  private volatile double theta = Double.NaN;
  private volatile @Nullable SplitObjective split;
  private volatile @Nullable Box bounds;

  /**
   * Creates a node's problem. Either list may be empty.
   *
   * @throws BadInputException if a term or set has another dimension
   */
  public LocalProblem(String id, int dimension, List<Term> objective, List<ConvexSet> constraints) {
    this(id, dimension, objective, constraints, ALL);
  }

  private LocalProblem(
      String id,
      int dimension,
      List<Term> objective,
      List<ConvexSet> constraints,
      int[] variables) {
    this.variables = variables;
    this.id = Objects.requireNonNull(id, "id");
    unframed = this;
    frame = Frame.PLAIN;
    counter = rows -> {};
    this.dimension = Require.dimension(dimension);
    this.objective = List.copyOf(objective);
    this.constraints = List.copyOf(constraints);
    for (int k = 0; k < objective.size(); k++) {
      requireDimension("term", k, this.objective.get(k).dimension());
    }
    for (int k = 0; k < constraints.size(); k++) {
      requireDimension("set", k, this.constraints.get(k).dimension());
    }
    SparsePrograms.requireSolver(this);
  }

  private LocalProblem(LocalProblem unframed, Frame frame, IntConsumer counter) {
    this.counter = counter;
    this.unframed = unframed;
    this.frame = frame;
    id = unframed.id;
    variables = unframed.variables;
    dimension = unframed.dimension;
    objective =
        frame.isPlain()
            ? unframed.objective
            : unframed.objective.stream().map(this::framed).toList();
    constraints =
        frame.isPlain()
            ? unframed.constraints
            : unframed.constraints.stream()
                .<ConvexSet>map(set -> new FramedSet(set, frame))
                .toList();
  }

  /** Returns the same problem in a frame's coordinates. */
  @Internal
  public LocalProblem in(Frame other) {
    return other.isPlain() ? unframed : new LocalProblem(unframed, other, counter);
  }

  /** Returns the same problem, which tells a counter how many rows each gradient has read. */
  @Internal
  public LocalProblem counting(IntConsumer rows) {
    return new LocalProblem(unframed, frame, rows);
  }

  void count(int rows) {
    counter.accept(rows);
  }

  private Term framed(Term term) {
    return new FramedTerm(term, frame);
  }

  /** Returns the part of a diagonal frame of all variables that belongs to this node's. */
  @Internal
  public Frame own(Frame all) {
    if (holdsAll() || all.isPlain()) {
      return all;
    }
    Metric metric =
        all.metric().isIdentity()
            ? all.metric()
            : Metric.of(dimension, own(all.metric().numbers()));
    return new Frame(metric, all.origin().length == 0 ? all.origin() : own(all.origin()));
  }

  /** Returns the problem in its own coordinates, in which solvers and codecs take it. */
  @Internal
  public LocalProblem unframed() {
    return unframed;
  }

  @Internal
  public Frame frame() {
    return frame;
  }

  /** Returns the node's name. */
  public String id() {
    return id;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return dimension;
  }

  /** Returns the place of the node's k-th variable among {@link Problem#variables()}. */
  public int variable(int k) {
    return variables.length == 0 ? k : variables[k];
  }

  /** Returns {@link #variable} for each of the node's variables. */
  @Internal
  public int[] variables() {
    return IntStream.range(0, dimension).map(this::variable).toArray();
  }

  /** Returns the node's entries of a vector in all variables, which may be that vector itself. */
  @Internal
  public double[] own(double[] all) {
    if (holdsAll()) {
      return all;
    }
    double[] own = new double[dimension];
    Arrays.setAll(own, k -> all[variables[k]]);
    return own;
  }

  /**
   * Returns this as a node of a partitioned problem, of whose variables it holds the given ones.
   */
  @Internal
  public LocalProblem holding(int[] indices) {
    Require.length("variables", indices.length, dimension);
    return new LocalProblem(id, dimension, objective, constraints, indices.clone());
  }

  /** Whether the node is none of a partitioned problem. */
  @Internal
  public boolean holdsAll() {
    return variables.length == 0;
  }

  /** Returns the terms of f. */
  public List<Term> objective() {
    return objective;
  }

  /** Returns the sets whose intersection is X. */
  public List<ConvexSet> constraints() {
    return constraints;
  }

  /** Returns the term that is this whole problem, or null if there are others, or constraints. */
  @Internal
  public @Nullable Term soleTerm() {
    return objective().size() == 1 && constraints().isEmpty() ? objective().get(0) : null;
  }

  /** Returns f(x), whether or not x lies in X. */
  public double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < objective.size(); k++) {
      sum += objective.get(k).value(x);
    }
    return sum;
  }

  /** Overwrites {@code into} with a subgradient of f at x. */
  public void subgradient(double[] x, double[] into) {
    count(epoch());
    sumSubgradients(objective, x, into);
  }

  /**
   * Returns the convexity parameter of f: the smallest eigenvalue of the Hessian of all its
   * quadratic parts together, exactly 0 if that is singular, plus what the user's terms declare.
   */
  public double theta() {
    if (Double.isNaN(theta)) {
      theta =
          frame.isPlain() && !equals(unframed)
              ? unframed.theta()
              : Convexity.of(objective, dimension);
    }
    return theta;
  }

  /** Returns 0 inside X; outside, the largest distance from x to one of its sets or linear rows. */
  public double violation(double[] x) {
    double worst = 0;
    for (ConvexSet set : constraints) {
      if (set instanceof BuiltInSet builtIn) {
        worst = Math.max(worst, builtIn.violation(x));
      } else {
        double[] nearest = new double[dimension];
        set.project(x, nearest);
        worst = Math.max(worst, Vectors.distance(x, nearest));
      }
    }
    return worst;
  }

  /** Returns the lower corner of a box around X. Entries may be infinite. */
  public double[] lower() {
    return bounds().lower();
  }

  /** Returns the upper corner of a box around X. Entries may be infinite. */
  public double[] upper() {
    return bounds().upper();
  }

  /** Returns whether X is known to be bounded. */
  public boolean bounded() {
    return bounds().isFinite();
  }

  /** Overwrites {@code into} with the gradient of s at x. */
  public void smoothGradient(double[] x, double[] into) {
    count(smoothTerms().isEmpty() ? 0 : Math.max(1, rows()));
    sumSubgradients(smoothTerms(), x, into);
  }

  /**
   * Returns a Lipschitz constant of the gradient of s. It is infinite under the Poisson loss, and
   * for a {@link SmoothTerm} that declares none.
   */
  public double smoothness() {
    return split().smoothness();
  }

  /** Returns {@link #smoothness} if that is finite, and else a curvature to base a step on. */
  public double likelySmoothness() {
    return split().likelySmoothness();
  }

  /** Returns the number of rows of data in s. */
  @Internal
  public int rows() {
    return rowsOf(smoothTerms());
  }

  /** Returns what a subgradient of f counts for: the number of rows in f, or 1 if it has none. */
  @Internal
  public int epoch() {
    return Math.max(1, rowsOf(objective));
  }

  List<Term> smoothTerms() {
    return split().smooth;
  }

  /**
   * Overwrites {@code into} with an unbiased estimate of the gradient of s, from {@code batch} rows
   * that are drawn with replacement. Terms without rows give their exact gradients.
   */
  public void sampledGradient(double[] x, int batch, Random random, double[] into) {
    new SampledRows(false).gradient(this, x, batch, random, into);
  }

  /**
   * Returns the {@link #likelySmoothness} of any estimate that {@link #sampledGradient} can draw.
   */
  @Internal
  public double rowSmoothness() {
    return split().rowSmoothness(rows());
  }

  /** Overwrites {@code into} with a subgradient of r at x. */
  @Internal
  public void nonsmoothSubgradient(double[] x, double[] into) {
    count(rowsOf(split().rest));
    sumSubgradients(split().rest, x, into);
  }

  /** Returns the convexity parameter of s. */
  public double smoothTheta() {
    return Convexity.of(smoothTerms(), dimension);
  }

  /** Returns whether r = 0. */
  public boolean smooth() {
    return split().rest.isEmpty();
  }

  /** Returns r with X. */
  @Internal
  public LocalProblem nonsmoothPart() {
    return new LocalProblem(id, dimension, unframed.split().rest, unframed.constraints).in(frame);
  }

  /** Returns X with no objective. */
  @Internal
  public LocalProblem constraintsOnly() {
    return new LocalProblem(id, dimension, List.of(), unframed.constraints).in(frame);
  }

  /** Returns a bound on |x|^2 / 2 over X, exact for one box, ball or simplex; may be infinite. */
  @Internal
  public double halfSquaredReach() {
    double reach = bounds().reach();
    for (ConvexSet set : constraints) {
      if (set instanceof BuiltInSet builtIn) {
        reach = Math.min(reach, builtIn.reach());
      }
    }
    return reach * reach / 2;
  }

  /** Returns a bound on the norm of every subgradient of f on a ball; may be infinite. */
  @Internal
  public double subgradientBound(double[] center, double radius) {
    double[] gradient = new double[dimension];
    smoothGradient(center, gradient);
    double split =
        Vectors.norm(gradient) + (smoothness() == 0 || radius == 0 ? 0 : smoothness() * radius);
    for (Term term : split().rest) {
      split += term.lipschitz();
    }
    return Math.min(split, objective.stream().map(Term::lipschitz).reduce(0.0, Double::sum));
  }

  /** Returns whether the other node lists the same sets, in any order. */
  @Internal
  public boolean hasSameSets(LocalProblem other) {
    return unframed.constraints.equals(other.unframed.constraints)
        || setKeys().equals(other.setKeys());
  }

  @Internal
  public void write(Encoder out) {
    Codec.writeNode(out, this, objective);
  }

  /** Writes like {@link #write}, but keeps every row of a squared loss, so they can be drawn. */
  @Internal
  public void writeWithAllRows(Encoder out) {
    Codec.writeNode(
        out,
        this,
        objective.stream()
            .map(term -> term instanceof LeastSquares squares ? squares.given() : term)
            .toList());
  }

  @Internal
  public static LocalProblem read(Decoder in) {
    return Codec.readNode(in);
  }

  private void requireDimension(String what, int index, int found) {
    if (found != dimension) {
      throw new BadInputException(
          what
              + " "
              + (index + 1)
              + " of node "
              + Text.quote(id)
              + " has "
              + Text.count(found, "variable")
              + ", but dimension is "
              + dimension);
    }
  }

  private Set<Object> setKeys() {
    Set<Object> keys = new HashSet<>();
    unframed.constraints.forEach(set -> keys.add(Codec.identity(set)));
    return keys;
  }

  private Box bounds() {
    Box found = bounds;
    if (found == null) {
      if (equals(unframed)) {
        found = Bounds.of(constraints, dimension);
      } else {
        double[][] corners = frame.corners(unframed.lower(), unframed.upper());
        found = new Box(corners[0], corners[1]);
      }
      bounds = found;
    }
    return found;
  }

  private SplitObjective split() {
    SplitObjective found = split;
    if (found == null) {
      if (equals(unframed)) {
        found = SplitObjective.of(objective);
      } else {
        found = frame.isPlain() ? unframed.split() : unframed.split().map(this::framed);
      }
      split = found;
    }
    return found;
  }

  private static int rowsOf(List<Term> terms) {
    int rows = 0;
    for (int k = 0; k < terms.size(); k++) {
      rows += RowTerm.rowsOf(terms.get(k));
    }
    return rows;
  }

  private static void sumSubgradients(List<Term> terms, double[] x, double[] into) {
    Arrays.fill(into, 0);
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).addSubgradient(x, into);
    }
  }
}
