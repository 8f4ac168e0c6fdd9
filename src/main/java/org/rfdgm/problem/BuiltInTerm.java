package org.rfdgm.problem;

import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Program;

/** A term whose structure the solvers can use. */
interface BuiltInTerm extends Term {
  /** Returns the name under which {@link Kinds} reads the term back. */
  String kind();

  void addTo(Program program);

  /**
   * Returns the term in the coordinates in which a metric is the identity. Only its constants are
   * used, such as {@link #smoothness()}.
   */
  default Term whitened(Metric metric) {
    return new StretchedTerm(this, metric);
  }
}
