package org.rfdgm.program;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** A warm-started solver of max over X of w'x - f(x) - (rho/2)|x|^2, for one f and X. */
@Internal
public interface Argmax {
  /** Writes the solution for a finite w into x, or NaN if the arithmetic overflows. */
  void solve(double[] w, double rho, double[] x);

  /** Writes everything on which the bits of later solutions depend. */
  default void save(Encoder out) {}

  default void restore(Decoder in) {}
}
