package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.scales.AffineMap;
import org.rfdgm.scales.ScaleSummary;

/**
 * A function or set of the vector z = Mx + offset.
 *
 * @param map M, or null for the identity
 */
record VectorTerm<B extends Block>(Shape<B> shape, double @Nullable [][] map, double[] offset) {
  /** What the term makes of z. */
  interface Shape<B extends Block> {
    B block(double @Nullable [][] map, double[] offset);

    /** Adds the term to a summary of scales. */
    void measure(AffineMap z, ScaleSummary summary);
  }

  record Maximum() implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new MaximumBlock(Objects.requireNonNull(map), offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addMaximum(Objects.requireNonNull(z.matrix()), z.offset());
    }
  }

  record Distance(double weight) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new DistanceBlock(weight, map, offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addNorm(z, weight);
    }
  }

  record Ball(double radius) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new BallBlock(map, Dense.scaled(-1, offset), radius);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addBall(z, radius);
    }
  }

  record L1Ball(double radius) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new L1BallBlock(map, offset, radius);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addBall(z, radius);
    }
  }

  record ProximalFunction(Proximal function) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new OracleBlock(function, map, offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addFunction(z, function::apply);
    }
  }

  record ProjectedSet(Proximal projection) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new OracleBlock(projection, map, offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSet(z, projection::apply);
    }
  }

  record Smooth(BiConsumer<double[], double[]> addGradient) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new GradientBlock(addGradient, map, offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSmooth(z, addGradient);
    }
  }

  /** A smooth function of one entry of z. */
  record Curve(int entry, DoubleUnaryOperator slope, DoubleUnaryOperator curvature)
      implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new Smooth(this::addGradient).block(map, offset);
    }

    @Override
    public void measure(AffineMap z, ScaleSummary summary) {
      summary.addSmooth(z, this::addGradient);
    }

    private void addGradient(double[] z, double[] into) {
      into[entry] += slope.applyAsDouble(z[entry]);
    }
  }

  B block() {
    return shape.block(map, offset);
  }

  /** Returns the same term of a frame's coordinates. */
  VectorTerm<B> in(Frame frame) {
    double[] moved = new double[offset.length];
    Arrays.setAll(
        moved, j -> map == null ? offset[j] + frame.origin(j) : -frame.target(map[j], -offset[j]));
    if (frame.metric().isIdentity()) {
      return new VectorTerm<>(shape, map, moved);
    }
    double[][] rows = new double[offset.length][];
    Arrays.setAll(rows, j -> frame.row(map == null ? Dense.unit(j, rows.length) : map[j]));
    return new VectorTerm<>(shape, rows, moved);
  }

  void addTo(ScaleSummary summary) {
    shape.measure(new AffineMap(map, in(summary.frame()).offset), summary);
  }
}
