package org.rfdgm.formulation;

import org.rfdgm.support.Internal;

/**
 * What it costs to move a reported point into all constraints. That is the price of its violations,
 * also where the run has not found their multipliers.
 *
 * @param cost by how much F rises on the way
 * @param complete whether the way ended at a feasible point, so that F* is at most F + cost
 */
@Internal
public record Repair(double cost, boolean complete) {
  static final Repair UNKNOWN = new Repair(0, false);
}
