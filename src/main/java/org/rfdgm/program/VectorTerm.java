package org.rfdgm.program;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.scales.AffineMap;
import org.rfdgm.scales.ScaleSummary;
import org.rfdgm.support.Internal;

/**
 * A function or set of the vector z = Mx + offset.
 *
 * @param map M, or null for the identity
 */
@Internal
public record VectorTerm(Shape shape, double @Nullable [][] map, double[] offset) {
  /** What the term makes of z. */
  public sealed interface Shape {
    /** Adds the term to a summary of scales. */
    void measure(AffineMap z, ScaleSummary summary);
  }

  public record Maximum() implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addMaximum(Objects.requireNonNull(z.matrix()), z.offset());
    }
  }

  public record Distance(double weight) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addNorm(z, weight);
    }
  }

  public record Ball(double radius) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addBall(z, radius);
    }
  }

  public record L1Ball(double radius) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addBall(z, radius);
    }
  }

  public record ProximalFunction(Proximal function) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addFunction(z, function::apply);
    }
  }

  public record ProjectedSet(Proximal projection) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSet(z, projection::apply);
    }
  }

  public record Smooth(BiConsumer<double[], double[]> addGradient) implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSmooth(z, addGradient);
    }
  }

  /** A smooth function of one entry of z. */
  public record Curve(int entry, DoubleUnaryOperator slope, DoubleUnaryOperator curvature)
      implements Shape {
    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSmooth(z, this::addGradient);
    }

    public void addGradient(double[] z, double[] into) {
      into[entry] += slope.applyAsDouble(z[entry]);
    }
  }

  /** Returns the same term of a frame's coordinates. */
  VectorTerm in(Frame frame) {
    double[] moved = new double[offset.length];
    Arrays.setAll(
        moved, j -> map == null ? offset[j] + frame.origin(j) : -frame.target(map[j], -offset[j]));
    if (frame.metric().isIdentity()) {
      return new VectorTerm(shape, map, moved);
    }
    double[][] rows = new double[offset.length][];
    Arrays.setAll(rows, j -> frame.row(map == null ? Dense.unit(j, rows.length) : map[j]));
    return new VectorTerm(shape, rows, moved);
  }

  void addTo(ScaleSummary summary) {
    shape.measure(new AffineMap(map, in(summary.frame()).offset), summary);
  }
}
