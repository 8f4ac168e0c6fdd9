package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/** What all nodes' terms and sets say about the scale of each variable, from one pass over them. */
final class ScaleEvidence {
  /** A bound this large stands for no bound. */
  private static final double NO_BOUND = 1e19;

  /** The most users' terms whose gradients are probed. */
  private static final int PROBED_TERMS = 64;

  /** A constraint on several variables, and the size of its bound nearest to 0. */
  record Link(double[] a, double size) {}

  /** The diagonal of the Hessian of the summed objectives, with kinks rounded off. */
  final double[] curvature;

  /** The sum of the sizes of the terms' slopes near the origin. */
  final double[] slope;

  /** The least bound on |x_k| that one set gives; may be infinite. */
  final double[] reach;

  /** The largest size of a bound on x_k from one side only, or 0. */
  final double[] oneSided;

  final List<Link> links = new ArrayList<>();

  private final int dimension;
  private final List<Term> usersTerms = new ArrayList<>();
  private boolean complete = true;

  // A kink with slope s at a'x = t bends by about s a²/|t|. One t may be near 0, so they are
  // pooled.
  private final double[] kinks;
  private double targets;
  private long targetCount;

  ScaleEvidence(Problem problem) {
    dimension = problem.dimension();
    curvature = new double[dimension];
    slope = new double[dimension];
    reach = Dense.filled(dimension, Double.POSITIVE_INFINITY);
    oneSided = new double[dimension];
    kinks = new double[dimension];
    for (LocalProblem node : problem.nodes()) {
      node.objective().forEach(this::add);
      node.constraints().forEach(this::add);
    }
    if (targets > 0) {
      Vectors.add(targetCount / targets, kinks, curvature);
    }
    if (complete && !usersTerms.isEmpty()) {
      probeUsersTerms();
    }
  }

  /** Returns false if there is a user's set, or a user's term that is not given by its gradient. */
  boolean complete() {
    return complete;
  }

  private void add(Term term) {
    if (term instanceof Quadratic quadratic) {
      for (int k = 0; k < dimension; k++) {
        curvature[k] += Math.max(0, quadratic.hessian().diagonal(k));
      }
      addSlopes(1, quadratic.b());
    } else if (term instanceof L1Norm norm) {
      addSlopes(1, norm.weights());
    } else if (term instanceof LeastSquares squares) {
      addSquares(squares.rows());
    } else if (term instanceof RowLoss loss) {
      for (int r = 0; r < loss.rows().length; r++) {
        addKink(loss.loss().largestSlope(), loss.rows()[r], loss.targets()[r]);
      }
    } else if (term instanceof MaxAffine max) {
      addMaximum(max.a(), max.b());
    } else if (term instanceof Distance distance) {
      addKink(distance.weight(), Dense.filled(dimension, 1), Vectors.norm(distance.center()));
    } else if (term instanceof SmoothTerm && !(term instanceof ArgmaxTerm)) {
      usersTerms.add(term);
    } else {
      complete = false;
    }
  }

  private void addSquares(RowLoss squares) {
    double[] gradient = new double[dimension];
    squares.addSubgradient(new double[dimension], gradient);
    addSlopes(1, gradient);
    for (double[] row : squares.rows()) {
      for (int k = 0; k < dimension; k++) {
        curvature[k] += squares.loss().largestCurvature() * row[k] * row[k];
      }
    }
  }

  /** The first piece is a slope, and the difference of each other piece from it is a kink. */
  private void addMaximum(double[][] a, double[] b) {
    addSlopes(1, a[0]);
    for (int r = 1; r < a.length; r++) {
      double[] difference = a[r].clone();
      Vectors.add(-1, a[0], difference);
      addKink(1.0 / a.length, difference, b[r] - b[0]);
    }
  }

  private void addKink(double weight, double[] a, double target) {
    addSlopes(weight, a);
    for (int k = 0; k < dimension; k++) {
      kinks[k] += weight * a[k] * a[k];
    }
    targets += Math.abs(target);
    targetCount++;
  }

  private void addSlopes(double weight, double[] slopes) {
    for (int k = 0; k < dimension; k++) {
      slope[k] += weight * Math.abs(slopes[k]);
    }
  }

  private void add(ConvexSet set) {
    if (set instanceof Polyhedron rows) {
      for (int r = 0; r < rows.a().length; r++) {
        addRange(rows.a()[r], rows.from()[r], rows.to()[r]);
      }
    } else if (set instanceof BuiltInSet) {
      double[] lower = set.lower();
      double[] upper = set.upper();
      for (int k = 0; k < dimension; k++) {
        addBounds(k, size(lower[k]), size(upper[k]));
      }
    } else {
      complete = false;
    }
  }

  private void addRange(double[] a, double from, double to) {
    int used = 0;
    int last = 0;
    for (int k = 0; k < dimension; k++) {
      if (a[k] != 0) {
        used++;
        last = k;
      }
    }
    double nearer = Math.min(size(from), size(to));
    if (used == 1) {
      addBounds(last, size(from) / Math.abs(a[last]), size(to) / Math.abs(a[last]));
    } else if (used > 1 && Double.isFinite(nearer)) {
      links.add(new Link(a, nearer));
    }
  }

  private void addBounds(int k, double lowerSize, double upperSize) {
    double nearer = Math.min(lowerSize, upperSize);
    double further = Math.max(lowerSize, upperSize);
    if (further > 0 && Double.isFinite(further)) {
      reach[k] = Math.min(reach[k], further);
    } else if (Double.isFinite(nearer)) {
      oneSided[k] = Math.max(oneSided[k], nearer);
    }
  }

  private static double size(double bound) {
    return Math.abs(bound) < NO_BOUND ? Math.abs(bound) : Double.POSITIVE_INFINITY;
  }

  private void probeUsersTerms() {
    int count = Math.min(usersTerms.size(), PROBED_TERMS);
    List<Term> sample = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      sample.add(usersTerms.get((int) ((long) j * usersTerms.size() / count)));
    }
    GradientProbe probe = new GradientProbe(sample, dimension);
    double weight = (double) usersTerms.size() / count;
    for (int k = 0; k < dimension; k++) {
      slope[k] += weight * probe.slope(k);
      curvature[k] += weight * probe.curvature(k);
    }
  }
}
