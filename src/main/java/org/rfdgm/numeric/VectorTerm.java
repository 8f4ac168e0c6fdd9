package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;

/**
 * A function or set of the vector z = Mx + offset.
 *
 * @param map M, or null for the identity
 */
record VectorTerm<B extends Block>(Shape<B> shape, double @Nullable [][] map, double[] offset) {
  /** What the term makes of z. */
  interface Shape<B extends Block> {
    B block(double @Nullable [][] map, double[] offset);

    /** Reports the term, whose offset is z at the evidence's point. */
    void measure(VectorTerm<?> term, ScaleEvidence evidence);
  }

  record Maximum() implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new MaximumBlock(Objects.requireNonNull(map), offset);
    }

    /** The top piece is a slope, and the difference of each other piece from it is a kink. */
    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      double[][] a = Objects.requireNonNull(term.map);
      double[] z = term.offset;
      int top = IntStream.range(0, z.length).reduce((i, j) -> z[j] > z[i] ? j : i).orElseThrow();
      evidence.addSlopes(1, a[top]);
      for (int r = 0; r < a.length; r++) {
        double[] difference = a[r].clone();
        Vectors.add(-1, a[top], difference);
        if (Dense.largest(difference) > 0) {
          evidence.addKink(new Hyperplane(difference, z[top] - z[r]), 1.0 / a.length);
        }
      }
    }
  }

  record Distance(double weight) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new DistanceBlock(weight, map, offset);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      evidence.addCone(term.planes(), weight);
    }
  }

  record Ball(double radius) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new BallBlock(map, Dense.scaled(-1, offset), radius);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      term.planes().forEach(plane -> evidence.addRange(plane, radius));
    }
  }

  record L1Ball(double radius) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new L1BallBlock(map, offset, radius);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      term.planes().forEach(plane -> evidence.addRange(plane, radius));
    }
  }

  record ProximalFunction(Proximal function) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new OracleBlock(function, map, offset);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      evidence.oracles.addFunction(term, function);
    }
  }

  record ProjectedSet(Proximal projection) implements Shape<Penalty> {
    @Override
    public Penalty block(double @Nullable [][] map, double[] offset) {
      return new OracleBlock(projection, map, offset);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      evidence.oracles.addSet(term, projection);
    }
  }

  record Smooth(BiConsumer<double[], double[]> addGradient) implements Shape<Block> {
    @Override
    public Block block(double @Nullable [][] map, double[] offset) {
      return new GradientBlock(addGradient, map, offset);
    }

    @Override
    public void measure(VectorTerm<?> term, ScaleEvidence evidence) {
      evidence.oracles.addSmooth(term, addGradient);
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
    Arrays.setAll(rows, j -> frame.row(map == null ? Hyperplane.unit(j, rows.length) : map[j]));
    return new VectorTerm<>(shape, rows, moved);
  }

  /** Returns the hyperplanes on which the entries of z are 0. */
  List<Hyperplane> planes() {
    return planes(Dense.scaled(-1, offset));
  }

  /** Returns the hyperplanes on which the entries of z have moved by so much. */
  List<Hyperplane> planes(double[] move) {
    return IntStream.range(0, move.length)
        .mapToObj(j -> map == null ? Hyperplane.axis(j, move[j]) : new Hyperplane(map[j], move[j]))
        .toList();
  }
}
