package org.rfdgm.method.rival;

import org.rfdgm.method.Method;

/**
 * A method that evaluates gradients or subgradients, which the prices of a coupled problem lack.
 */
interface GradientMethod extends Method {
  @Override
  default boolean takesCoupledProblems() {
    return false;
  }
}
