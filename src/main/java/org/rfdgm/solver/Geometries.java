package org.rfdgm.solver;

import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/** Measures a problem once, for the default method, the stopping test and the reference alike. */
@Internal
public final class Geometries {

  private Geometries() {}

  public static Geometry of(Problem problem) {
    record Measured(Geometry geometry) {}
    return problem
        .derived(
            Measured.class,
            p -> new Measured(p.provenance().geometry().orElseGet(() -> measure(p))))
        .geometry();
  }

  private static Geometry measure(Problem problem) {
    Geometry sparse = SparseSolvers.geometry(problem);
    return sparse != null ? sparse : Geometry.of(Programs.each(problem.nodes()));
  }
}
