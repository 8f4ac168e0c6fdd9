package org.rfdgm.numeric;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.multipliers.GeneralArgmax;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.program.RowScreening;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The argmax of a program with many piecewise rows. While x moves slowly only the rows near their
 * kinks matter, so it solves the program that a {@link RowScreening} leaves, which may be screened
 * in turn. A warm solve then costs far less than a pass over all rows.
 */
final class ScreenedArgmax implements Argmax {
  private final Program program;

  /** The last solution. */
  private final double[] point;

  /** Of the last screen: a new one pays only if x moves less than this per solve. */
  private double radius = Double.POSITIVE_INFINITY;

  private @Nullable Reduced reduced;

  /** Built on first use, which for an inner level may be never. */
  private @Nullable Argmax whole;

  private record Reduced(RowScreening screen, Argmax argmax) {}

  ScreenedArgmax(Program program) {
    this.program = program;
    point = new double[program.dimension()];
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    if (reduced == null || !solveReduced(reduced, w, rho, x)) {
      reduced = null;
      whole().solve(w, rho, x);
      if (Vectors.distance(x, point) <= radius) {
        screenAt(x);
      }
    }
    System.arraycopy(x, 0, point, 0, x.length);
  }

  private boolean solveReduced(Reduced level, double[] w, double rho, double[] x) {
    level.argmax().solve(w, rho, x);
    if (Vectors.distance(x, level.screen().anchor) < radius) {
      return true;
    }
    if (!level.screen().holdsAt(x)) {
      return false;
    }
    screenAt(x);
    return true;
  }

  private Argmax screenAt(double[] anchor) {
    RowScreening screen = new RowScreening(program, anchor, SolverChoice.rowsToKeep(program));
    Argmax inner;
    if (SolverChoice.screensAgain(program, screen.reduced)) {
      ScreenedArgmax next = new ScreenedArgmax(screen.reduced);
      System.arraycopy(anchor, 0, next.point, 0, anchor.length);
      next.screenAt(anchor);
      inner = next;
    } else {
      inner = new GeneralArgmax(screen.reduced);
    }
    radius = screen.radius;
    reduced = new Reduced(screen, inner);
    return inner;
  }

  private Argmax whole() {
    if (whole == null) {
      whole = new GeneralArgmax(program);
    }
    return whole;
  }

  @Override
  public void save(Encoder out) {
    out.writeBoolean(reduced != null);
    if (reduced != null) {
      out.writeDoubles(reduced.screen().anchor);
      reduced.argmax().save(out);
    }
    out.writeBoolean(whole != null);
    if (whole != null) {
      whole.save(out);
    }
    out.writeDoubles(point);
    out.writeDouble(radius);
  }

  @Override
  public void restore(Decoder in) {
    reduced = null;
    whole = null;
    if (in.readBoolean()) {
      in.readDoubles(point);
      screenAt(point).restore(in);
    }
    if (in.readBoolean()) {
      whole().restore(in);
    }
    in.readDoubles(point);
    radius = in.readDouble();
  }
}
