package org.rfdgm.numeric;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.linalg.Symmetric;

/**
 * A program as fresh blocks for one solver.
 *
 * @param ownKinks those of the blocks that are kinks of single variables
 */
record Blocks(Symmetric hessian, List<Block> functions, List<Penalty> sets, List<Kinks> ownKinks) {
  static Blocks of(Program program) {
    int d = program.dimension;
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
    if (!program.kinks.isEmpty()) {
      functions.add(Kinks.of(program.kinks, d));
    }
    if (!program.hubers.isEmpty()) {
      functions.add(new Ramps(program.hubers, RowMatrix.of(program.hubers, d)));
    }
    program.losses.forEach(sum -> functions.add(new LossBlock(sum, d)));
    if (!program.fullWalls().isEmpty()) {
      sets.add(Kinks.of(program.fullWalls(), d));
    }
    program.terms.forEach(function -> functions.add(function.block()));

    program.sets.forEach(set -> sets.add(set.block()));
    return new Blocks(program.hessian(), functions, sets, ownKinks);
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
