package org.rfdgm.numeric.multipliers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.program.Program;
import org.rfdgm.program.Row;
import org.rfdgm.program.SoftRows;
import org.rfdgm.scales.SolverScales;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Soft rows by the method of multipliers. The sum need not be strongly convex, so a solve takes
 * proximal steps of a tiny weight from the last solution, until their pull is negligible. One step
 * mostly does.
 */
@Internal
public final class SoftRowsSolver implements SoftRows {
  private static final double FIRST_WEIGHT = 1e-9;
  private static final double TOLERANCE = 1e-11;
  private static final int STEPS = 8;

  private final Ramps ramps;

  /** The ramps of row r are those from {@code first[r]} up to the next row's first. */
  private final int[] first;

  private final double[] limits;
  private final Blocks blocks;
  private final double[] curvature;
  private final double[] lengths;
  private final MultiplierMethod method;
  private final double[] rho;
  private final double[] w;

  /** Takes a feasible program, and rows that are not zero. */
  public SoftRowsSolver(Program program, double[][] rows, double[] from, double[] to) {
    List<Row> sides = new ArrayList<>();
    first = new int[rows.length + 1];
    for (int r = 0; r < rows.length; r++) {
      Row.addWalls(sides, rows[r], from[r], to[r]);
      first[r + 1] = sides.size();
    }
    ramps = new Ramps(sides, cheapest(sides, program.dimension()));
    limits = ramps.target.clone();
    blocks = Blocks.of(program);
    blocks.functions().add(ramps);
    SolverScales scales = SolverScales.of(program, Program.ofWalls(program.dimension(), sides));
    curvature = scales.curvature();
    lengths = scales.lengths();
    method = new MultiplierMethod(program, blocks, lengths, curvature);
    rho = new double[program.dimension()];
    w = new double[program.dimension()];
  }

  /** Often each row is one variable, as with a schedule by the hour. */
  private static RowMatrix cheapest(List<Row> sides, int dimension) {
    int[] variables = new int[sides.size()];
    for (int side = 0; side < variables.length; side++) {
      double[] a = sides.get(side).a();
      int[] entries = IntStream.range(0, dimension).filter(k -> a[k] != 0).toArray();
      if (entries.length != 1 || a[entries[0]] != 1) {
        return RowMatrix.of(sides, dimension);
      }
      variables[side] = entries[0];
    }
    return new RowMatrix.Axes(variables, dimension);
  }

  @Override
  public boolean solve(double[] shifts, double[] stiffness, double[] x) {
    for (int r = 0; r < shifts.length; r++) {
      for (int side = first[r]; side < first[r + 1]; side++) {
        ramps.target[side] = limits[side] + shifts[r];
        ramps.jumped |= ramps.sigma[side] != stiffness[r];
        ramps.sigma[side] = stiffness[r];
      }
    }
    double weight = FIRST_WEIGHT;
    for (int steps = 1; steps <= STEPS; steps++) {
      for (int k = 0; k < x.length; k++) {
        rho[k] = blocks.hessian().safeShift(k, weight * curvature[k]);
        w[k] = rho[k] * x[k];
      }
      method.startAt(x);
      if (method.solve(w, rho) != MultiplierMethod.Outcome.SOLVED) {
        return false;
      }
      boolean settled = pullIsNegligible(x, weight);
      System.arraycopy(method.newton.x, 0, x, 0, x.length);
      if (settled) {
        return true;
      }
      weight /= steps == 1 ? 1 : 100;
    }
    return false;
  }

  @Override
  public double force(int r) {
    double force = 0;
    for (int side = first[r]; side < first[r + 1]; side++) {
      force += ramps.force(side, ramps.z[side]);
    }
    return force;
  }

  /** Forces compare by the work that they do. A typical length alone may be far too long. */
  private boolean pullIsNegligible(double[] before, double weight) {
    double work = 0;
    for (int k = 0; k < before.length; k++) {
      work += method.newton.magnitude[k] * Math.min(lengths[k], Math.abs(method.newton.x[k]));
    }
    double floor = 1e-3 * work / before.length;
    for (int k = 0; k < before.length; k++) {
      double moved = Math.abs(method.newton.x[k] - before[k]);
      double force = method.newton.magnitude[k] + floor / lengths[k];
      if (weight * curvature[k] * moved > TOLERANCE * force && moved > TOLERANCE * lengths[k]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(ramps.sigma);
    method.save(out);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(ramps.sigma);
    method.restore(in);
  }
}
