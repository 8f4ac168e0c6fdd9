package org.rfdgm.program;

import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Internal;

/** Writes a program in other variables, up to a constant. */
@Internal
public final class ProgramMapping {
  private ProgramMapping() {}

  public static Program in(Frame frame, Program program) {
    if (frame.isPlain()) {
      return program;
    }
    int d = program.dimension;
    Program mapped = new Program(d);
    if (program.hasQuadratic()) {
      Symmetric hessian = program.givenHessian();
      double[] gradient = hessian.gradientAt(frame.point(new double[d]), program.givenLinear());
      mapped.addQuadratic(hessian.whitened(frame.metric()), frame.row(gradient));
    }
    addRows(frame, program.squares, mapped.squares);
    addRows(frame, program.kinks, mapped.kinks);
    if (frame.metric().isDiagonal()) {
      program.ranges.forEach(range -> mapped.ranges.add(range.in(frame)));
      addRows(frame, program.addedWalls, mapped.addedWalls);
    } else {
      addRows(frame, program.fullWalls(), mapped.addedWalls);
    }
    addRows(frame, program.hubers, mapped.hubers);
    program.losses.forEach(sum -> mapped.losses.add(sum.in(frame)));
    program.terms.forEach(term -> mapped.terms.add(term.in(frame)));
    program.sets.forEach(term -> mapped.sets.add(term.in(frame)));
    if (program.hasOwnKinks()) {
      addOwnKinks(frame, program, mapped);
    }
    mapped.shrunkToNothing = program.isPlainlyEmpty();
    mapped.declaredConvexity = frame.metric().isIdentity() ? program.declaredConvexity : 0;
    return mapped;
  }

  private static void addRows(Frame frame, List<Row> rows, List<Row> into) {
    for (Row row : rows) {
      double[] a = frame.metric().isIdentity() ? row.a() : frame.row(row.a());
      into.add(new Row(a, frame.target(row.a(), row.target()), row.below(), row.above()));
    }
  }

  /** Bounds and l1 weights become rows unless the frame keeps them on the axes. */
  private static void addOwnKinks(Frame frame, Program program, Program mapped) {
    int d = program.dimension;
    boolean diagonal = frame.metric().isDiagonal();
    double[] l1 = program.l1().clone();
    double[] lower = program.lower();
    double[] upper = program.upper();
    for (int k = 0; k < d; k++) {
      double origin = frame.origin(k);
      if (l1[k] > 0 && (!diagonal || origin != 0)) {
        mapped.addKink(frame.row(Dense.unit(k, d)), -origin, -l1[k], l1[k]);
        l1[k] = 0;
      }
      if (!diagonal) {
        mapped.addRange(frame.row(Dense.unit(k, d)), lower[k] - origin, upper[k] - origin);
      }
    }
    if (diagonal) {
      mapped.addL1(frame.row(l1));
      mapped.addBox(frame.coordinates(lower), frame.coordinates(upper));
    }
  }
}
