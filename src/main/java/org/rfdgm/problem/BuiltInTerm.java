package org.rfdgm.problem;

import org.rfdgm.numeric.Program;

/** A term whose structure the solvers can use. */
interface BuiltInTerm extends Term {
  /** Returns the name under which {@link Codec} reads the term back. */
  String kind();

  void addTo(Program program);
}
