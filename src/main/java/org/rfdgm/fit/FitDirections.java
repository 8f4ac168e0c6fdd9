package org.rfdgm.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Range;
import org.rfdgm.scales.Units;

/**
 * The directions, in working coordinates, along which the constraints of a fit let its coefficients
 * grow for ever. A set other than a polyhedron counts as its bounding box, which is exact if it is
 * a box or bounded.
 */
final class FitDirections {
  private static final double WALL_SLACK = 1e-12;

  private final Units units;
  private final BitSet cannotFall = new BitSet();
  private final BitSet cannotRise = new BitSet();

  /** Unit normals n, each of which demands n'v &ge; 0. */
  private final List<double[]> walls = new ArrayList<>();

  public FitDirections(List<ConvexSet> inUserUnits, Units units) {
    this.units = units;
    for (ConvexSet set : inUserUnits) {
      Stream<Range> rows = Programs.isBox(set) ? null : Programs.linearRows(set);
      if (rows != null) {
        rows.forEach(
            row -> addWalls(units.rowToWorking(row.full(set.dimension())), row.from(), row.to()));
      } else {
        addBox(set.lower(), set.upper());
      }
    }
  }

  /** Says whether the direction with the two given entries, and zeros elsewhere, is open. */
  public boolean allows(int first, double a, int second, double b) {
    return allowsSign(first, a)
        && allowsSign(second, b)
        && walls.stream().allMatch(n -> n[first] * a + n[second] * b >= -WALL_SLACK);
  }

  /** Returns the unit normal whose product with v is lowest, if that is below -slack. */
  public double @Nullable [] mostBroken(double[] v, double slack) {
    double worst = slack;
    int variable = -1;
    for (int k = 0; k < v.length; k++) {
      if (Math.abs(v[k]) > worst && !allowsSign(k, v[k])) {
        worst = Math.abs(v[k]);
        variable = k;
      }
    }
    double[] normal = null;
    if (variable >= 0) {
      normal = new double[units.dimension()];
      normal[variable] = -Math.signum(v[variable]);
    }
    for (double[] wall : walls) {
      if (-Vectors.dot(wall, v) > worst) {
        worst = -Vectors.dot(wall, v);
        normal = wall;
      }
    }
    return normal;
  }

  private boolean allowsSign(int variable, double change) {
    return change == 0 || !(change > 0 ? cannotRise : cannotFall).get(variable);
  }

  private void addBox(double[] lower, double[] upper) {
    for (int k = 0; k < lower.length; k++) {
      if (units.mixes(k)) {
        addWalls(units.row(k), lower[k], upper[k]);
      } else {
        cannotFall.set(k, cannotFall.get(k) || Double.isFinite(lower[k]));
        cannotRise.set(k, cannotRise.get(k) || Double.isFinite(upper[k]));
      }
    }
  }

  private void addWalls(double[] row, double from, double to) {
    double length = Vectors.norm(row);
    if (length > 0 && Double.isFinite(from)) {
      walls.add(Dense.scaled(1 / length, row));
    }
    if (length > 0 && Double.isFinite(to)) {
      walls.add(Dense.scaled(-1 / length, row));
    }
  }
}
