package org.rfdgm.numeric;

import org.rfdgm.support.Internal;

/** The solvers among which {@link SolverChoice} picks. */
@Internal
public enum Solver {
  OWN("own", "the term's or set's own formula"),
  CLOSED_FORM("closed form", "a formula for each variable"),
  ACTIVE_SET("active set", "an active set with a factor that is kept"),
  MULTIPLIERS("multipliers", "the method of multipliers on full matrices"),
  LONG_ROWS("long rows", "Newton's method on the nonzeros of a table"),
  SPARSE_CONSTRAINTS("sparse constraints", "a sparse factorization of the linear constraints"),
  PRICES("prices", "solves for each node's own variables at given prices");

  private final String label;
  private final String description;

  Solver(String label, String description) {
    this.label = label;
    this.description = description;
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }
}
