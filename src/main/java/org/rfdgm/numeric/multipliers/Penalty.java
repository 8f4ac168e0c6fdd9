package org.rfdgm.numeric.multipliers;

/**
 * The smooth stand-in for a nonsmooth function or a set in the method of multipliers. It has a
 * multiplier y and a stiffness sigma, and its gradient comes from the next multiplier, the force.
 */
interface Penalty extends Block {
  /** Returns about how many parts pull on x at once while the stiffness is low. */
  default int crowd() {
    return 1;
  }

  /** Sets the stiffness to a multiple of the objective's curvature, given per variable. */
  void setStiffness(double level, double[] curvature);

  /** Called before a warm solve. */
  default void relax() {}

  /** Called while Newton's method creeps, as it does along a curved wall that is too stiff. */
  default void ease() {}

  /** Returns how far the force is from a true subgradient, as a share of the variables' sizes. */
  double gap(double[] size);

  /** Returns the factor on the stiffness after an update that cut the gap by the given ratio. */
  double growth(double ratio, boolean settled);

  /**
   * Takes the force as the new multiplier and raises the stiffness. Adds the gradient that results
   * if no part changes sides.
   */
  void update(double growth, double[] pull);

  /** Forgets the multiplier. */
  void clear();
}
