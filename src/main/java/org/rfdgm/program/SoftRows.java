package org.rfdgm.program;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A warm-started solver for a program plus soft rows: the sum over r of stiffness_r/2 times the
 * squared distance of a_r'x − shift_r from a range. Shifts and stiffnesses change from solve to
 * solve.
 */
@Internal
public interface SoftRows {

  /**
   * Overwrites x, the last solution, with the new one.
   *
   * @return false if there is no minimizer, or the numbers have outgrown the arithmetic
   */
  boolean solve(double[] shifts, double[] stiffness, double[] x);

  /** Returns the slope of a row's penalty at the last solution. */
  double force(int r);

  void save(Encoder out);

  void restore(Decoder in);
}
