package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;

/** Finds a box around an intersection of sets, which is finite for every bounded polyhedron. */
final class Bounds {
  /** Covers the rounding of a derived bound, which must never cut into the set. */
  static final double PADDING = 1e-9;

  /** With more open sides, single rows first close what they can, less tightly but at no cost. */
  private static final int MOST_PROGRAMS = 128;

  private Bounds() {}

  static Box of(List<ConvexSet> sets, int dimension) {
    Box box = Box.around(sets, dimension);
    List<Polyhedron> polyhedra = new ArrayList<>();
    for (ConvexSet set : sets) {
      if (set instanceof Polyhedron polyhedron) {
        polyhedra.add(polyhedron);
      }
    }
    if (polyhedra.isEmpty() || box.isFinite()) {
      return box;
    }
    int sides = countFinite(box.from()) + countFinite(box.to());
    for (Polyhedron polyhedron : polyhedra) {
      sides += countFinite(polyhedron.from()) + countFinite(polyhedron.to());
    }
    // Fewer than d + 1 half-spaces enclose nothing.
    return sides > dimension ? closeOpenSides(box, polyhedra) : box;
  }

  /** Solves one linear program per open side, until one of them shows that there is no box. */
  private static Box closeOpenSides(Box box, List<Polyhedron> polyhedra) {
    int d = box.dimension();
    double[] from = box.lower();
    double[] to = box.upper();
    for (boolean closing = 2 * d - countFinite(from) - countFinite(to) > MOST_PROGRAMS; closing; ) {
      closing = false;
      for (Polyhedron polyhedron : polyhedra) {
        closing |= polyhedron.closeSides(from, to);
      }
    }
    for (int side = 0; side < 2 * d; side++) {
      int k = side / 2;
      double sign = side % 2 == 0 ? 1 : -1;
      double[] bound = sign > 0 ? from : to;
      if (Double.isFinite(bound[k])) {
        continue;
      }
      double[] direction = new double[d];
      direction[k] = sign;
      Program program = new Program(d);
      program.addQuadratic(Symmetric.zero(d), direction);
      box.addTo(program);
      polyhedra.forEach(polyhedron -> polyhedron.addTo(program));
      Minimum minimum = Minimizer.of(program);
      if (minimum.status() != Minimum.Status.OPTIMAL) {
        break;
      }
      bound[k] = minimum.point()[k] - sign * PADDING * Dense.largest(minimum.point());
    }
    return new Box(from, to);
  }

  private static int countFinite(double[] values) {
    return (int) Arrays.stream(values).filter(Double::isFinite).count();
  }
}
