package org.rfdgm.method.supervision;

import org.rfdgm.method.Steer;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** The part of a method that lives in the monitor. */
@Internal
public interface Supervisor {
  /** Rounds between checks, and from a check until the nodes apply its answer. */
  int PERIOD = 10;

  /** Whether the nodes wait for {@link #steer}'s answers. */
  default boolean steers() {
    return false;
  }

  /**
   * Answers the check at round c = 0, 10, 20, ... The nodes apply the answer after their reading of
   * round c + 10 and before that round's exchange.
   */
  default Steer steer(Readings readings) {
    return Steer.NONE;
  }

  /**
   * Whether the method drives x + κw to consensus in place of x, with w and then κ as each node's
   * extras. Once those agree it has settled on its own optimum, and more rounds gain nothing.
   */
  default boolean regularizes() {
    return false;
  }

  default void save(Encoder out) {}

  default void restore(Decoder in) {}
}
