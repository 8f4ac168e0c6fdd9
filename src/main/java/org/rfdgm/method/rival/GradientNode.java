package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.problem.SampledRows;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node that takes gradient steps and proximal steps. It starts at the point of its set nearest to
 * the starting point, and saves every vector that was passed to {@link #kept}.
 */
abstract class GradientNode implements NodeState {
  final Site site;
  final int d;
  final double[] x;

  private final List<double[]> state = new ArrayList<>();

  /** Whether there is a nonsmooth part or a set. If not, a proximal step changes nothing. */
  private boolean composite;

  /** A subgradient at x of the nonsmooth part plus the set's indicator, once {@link #proved}. */
  private final double[] normal;

  /** Its place in a checkpoint, which holds it only while the problem is composite. */
  private final int normalAt;

  /** Whether a step has yielded a subgradient at x. */
  boolean proved;

  /** Null unless the node draws rows. */
  private @Nullable SampledRows rows;

  GradientNode(Site site) {
    this.site = site;
    d = site.dimension();
    x = kept(site.start());
    composite = isComposite();
    normal = new double[d];
    normalAt = state.size();
    kept(composite ? normal : new double[0]);
    if (!site.problem().constraints().isEmpty()) {
      site.project(x, x);
    }
  }

  private boolean isComposite() {
    return !site.problem().constraints().isEmpty() || !site.problem().smooth();
  }

  /** Makes an array part of the node's checkpoints. */
  final double[] kept(double[] vector) {
    state.add(vector);
    return vector;
  }

  /** Returns the gradient of the smooth part. */
  final double[] gradient(double[] at) {
    double[] gradient = new double[d];
    site.problem().smoothGradient(at, gradient);
    return gradient;
  }

  /** Prepares for gradients as the steps ask for them, and returns the steps. */
  final StochasticSteps using(StochasticSteps steps) {
    rows = steps.batch() > 0 ? new SampledRows(steps.saga()) : null;
    return steps;
  }

  /** Returns the gradient of the smooth part, or an estimate. Each draw has its own rows. */
  final double[] gradient(StochasticSteps steps, double[] at, int draw) {
    if (rows == null) {
      return gradient(at);
    }
    double[] estimate = new double[d];
    rows.gradient(site.problem(), at, steps.batch(), steps.draws(site.index(), draw), estimate);
    return estimate;
  }

  /** Returns x less another point. */
  final double[] from(double[] point) {
    double[] offset = x.clone();
    Vectors.add(-1, point, offset);
    return offset;
  }

  @Override
  public void changed(int round, boolean joined) {
    composite = isComposite();
    state.set(normalAt, composite ? normal : new double[0]);
    Arrays.fill(normal, 0);
    proved = false;
    if (rows != null) {
      rows.clear();
    }
  }

  /** Returns a subgradient of the whole objective. */
  final double[] slope(double[] at) {
    double[] slope = new double[d];
    site.problem().subgradient(at, slope);
    return slope;
  }

  /** Moves x to prox(v, step). */
  final void prox(double[] v, double step) {
    if (!composite) {
      System.arraycopy(v, 0, x, 0, d);
      return;
    }
    site.prox(v, step, x);
    for (int k = 0; k < d; k++) {
      normal[k] = (v[k] - x[k]) / step;
    }
    proved = true;
  }

  @Override
  public final double[] x() {
    return x;
  }

  /** The optimality condition of the last proximal step. */
  @Override
  public boolean subgradient(double[] into) {
    if (proved) {
      site.problem().smoothGradient(x, into);
      Vectors.add(1, normal, into);
    }
    return proved;
  }

  @Override
  public void save(Encoder out) {
    out.writeBoolean(proved);
    state.forEach(out::writeDoubles);
    if (rows != null) {
      rows.save(out);
    }
  }

  @Override
  public void restore(Decoder in) {
    proved = in.readBoolean();
    state.forEach(in::readDoubles);
    if (rows != null) {
      rows.restore(in);
    }
  }
}
