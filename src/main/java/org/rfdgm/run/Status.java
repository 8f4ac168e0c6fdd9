package org.rfdgm.run;

import java.util.Locale;
import org.rfdgm.support.Internal;

/** Why a run ended. */
public enum Status {
  /** The stopping test passed. */
  CONVERGED("the stopping test passed", ""),
  /** All rounds ran, and no tolerance was asked for. */
  COMPLETED("all rounds ran, and no tolerance was asked for", ""),
  /** The rounds ran out before the stopping test passed. */
  ROUND_LIMIT(
      "the rounds ran out before the stopping test passed",
      "Raise stop.rounds (resume continues a run), or loosen stop.tolerance."),
  /** The time ran out before the stopping test passed or all rounds had run. */
  TIME_LIMIT("the time ran out", "Resume the run, or raise stop.time."),
  /** The method settled on its regularized optimum, which misses the tolerance. */
  FLOOR(
      "the method settled on its regularized optimum, which misses the tolerance",
      "Use the default method, or lower method.gamma and method.kappa (or method.accuracy)."),
  /** The iterates grew without bound or stopped being numbers. */
  DIVERGED("the iterates blew up", "Lower method.step, or leave it at its default."),
  /** No point meets all nodes' constraints. */
  INFEASIBLE("no point meets all nodes' constraints", "Correct or loosen the constraints."),
  /** The objective has no lower bound on the common set. */
  UNBOUNDED("the objective falls without bound", "Add a constraint or a penalty."),
  /** The run was cancelled. */
  INTERRUPTED("the run was interrupted", "Resume the run to go on."),
  /** A node, the engine or the cluster failed. */
  FAILED("the run failed", "");

  private final String reason;
  private final String advice;

  Status(String reason, String advice) {
    this.reason = reason;
    this.advice = advice;
  }

  /** Returns the status as {@code result.json} spells it, such as {@code round-limit}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether the run did what was asked. */
  public boolean succeeded() {
    return this == CONVERGED || this == COMPLETED;
  }

  /** Returns one line on what to do next, empty if there is nothing to say. */
  public String advice() {
    return advice;
  }

  @Internal
  public String reason() {
    return reason;
  }
}
