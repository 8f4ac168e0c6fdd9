package org.rfdgm.numeric.multipliers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Program;
import org.rfdgm.program.VectorTerm;

/**
 * A program as fresh blocks for one solver.
 *
 * @param ownKinks those of the blocks that are kinks of single variables
 */
record Blocks(Symmetric hessian, List<Block> functions, List<Penalty> sets, List<Kinks> ownKinks) {
  static Blocks of(Program program) {
    int d = program.dimension();
    List<Block> functions = new ArrayList<>();
    List<Penalty> sets = new ArrayList<>();
    List<Kinks> ownKinks = new ArrayList<>();
    Kinks l1 = Kinks.l1(program.l1());
    if (l1.count > 0) {
      functions.add(l1);
      ownKinks.add(l1);
    }
    Kinks box = Kinks.box(program.lower(), program.upper());
    if (box.count > 0) {
      sets.add(box);
      ownKinks.add(box);
    }
    if (!program.kinks().isEmpty()) {
      functions.add(Kinks.of(program.kinks(), d));
    }
    if (!program.hubers().isEmpty()) {
      functions.add(new Ramps(program.hubers(), RowMatrix.of(program.hubers(), d)));
    }
    program.losses().forEach(sum -> functions.add(new LossBlock(sum, d)));
    if (!program.fullWalls().isEmpty()) {
      sets.add(Kinks.of(program.fullWalls(), d));
    }
    program.terms().forEach(term -> functions.add(block(term)));
    program.sets().forEach(set -> sets.add((Penalty) block(set)));
    return new Blocks(program.hessian(), functions, sets, ownKinks);
  }

  private static Block block(VectorTerm term) {
    VectorTerm.Shape shape = term.shape();
    double[][] map = term.map();
    double[] offset = term.offset();
    if (shape instanceof VectorTerm.Maximum) {
      return new MaximumBlock(Objects.requireNonNull(map), offset);
    } else if (shape instanceof VectorTerm.Distance distance) {
      return new DistanceBlock(distance.weight(), map, offset);
    } else if (shape instanceof VectorTerm.Ball ball) {
      return new BallBlock(map, Dense.scaled(-1, offset), ball.radius());
    } else if (shape instanceof VectorTerm.L1Ball ball) {
      return new L1BallBlock(map, offset, ball.radius());
    } else if (shape instanceof VectorTerm.ProximalFunction proximal) {
      return new OracleBlock(proximal.function(), map, offset);
    } else if (shape instanceof VectorTerm.ProjectedSet set) {
      return new OracleBlock(set.projection(), map, offset);
    } else if (shape instanceof VectorTerm.Smooth smooth) {
      return new GradientBlock(smooth.addGradient(), map, offset);
    }
    return new GradientBlock(((VectorTerm.Curve) shape)::addGradient, map, offset);
  }

  List<Block> all() {
    List<Block> all = new ArrayList<>(functions);
    all.addAll(sets);
    return all;
  }

  Penalty[] penalties() {
    return all().stream().filter(Penalty.class::isInstance).toArray(Penalty[]::new);
  }
}
