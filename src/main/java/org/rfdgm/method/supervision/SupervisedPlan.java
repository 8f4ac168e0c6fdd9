package org.rfdgm.method.supervision;

import org.rfdgm.method.Plan;
import org.rfdgm.support.Internal;

/** A plan of which a part lives in the monitor. */
@Internal
public interface SupervisedPlan extends Plan {
  /** Returns a plan's monitor-side part for one run, which for most plans does nothing. */
  static Supervisor supervisor(Plan plan) {
    return plan instanceof SupervisedPlan supervised
        ? supervised.supervisor()
        : new Supervisor() {};
  }

  static int openingRounds(Plan plan) {
    return plan instanceof SupervisedPlan supervised ? supervised.openingRounds() : 0;
  }

  /**
   * Returns the rounds that pass before the method proper starts. No stopping test runs in them.
   */
  default int openingRounds() {
    return 0;
  }

  /** Returns a new monitor-side part for one run. */
  Supervisor supervisor();
}
