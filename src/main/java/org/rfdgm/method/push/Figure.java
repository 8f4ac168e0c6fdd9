package org.rfdgm.method.push;

/**
 * What a node states about itself in a {@link Vote}, which finds the largest of each. A minimum
 * travels as the maximum of the negatives.
 */
enum Figure {
  CENTER_DRIFT,
  CENTER_SWING,
  /** The center's drift plus its swing, in the epoch before. */
  EARLIER_MOVE,
  /** The largest such sum in any epoch. */
  WIDEST_MOVE,
  SUBGRADIENT_DRIFT,
  SUBGRADIENT_SWING,
  POINT_VARIANCE,
  /** See {@link Epoch#covariance}. */
  COVARIANCE,
  /** See {@link Epoch#position}. */
  POSITION,
  MINUS_POSITION,
  /** The size of the state in the units of x, which sets that of its rounding errors. */
  SIZE,
  GAMMA,
  MINUS_ETA
}
