package org.rfdgm.solver;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/** Measures a problem once, for the default method, the stopping test and the reference alike. */
@Internal
public final class Geometries {
  private static final Map<Problem, Geometry> MEASURED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Geometries() {}

  public static Geometry of(Problem problem) {
    Geometry geometry = MEASURED.get(problem);
    if (geometry == null) {
      geometry = problem.provenance().geometry().orElseGet(() -> measure(problem));
      MEASURED.put(problem, geometry);
    }
    return geometry;
  }

  private static Geometry measure(Problem problem) {
    Geometry sparse = SparseSolvers.geometry(problem);
    return sparse != null ? sparse : Geometry.of(Programs.each(problem.nodes()));
  }
}
