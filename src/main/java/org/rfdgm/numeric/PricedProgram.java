package org.rfdgm.numeric;

import org.jspecify.annotations.Nullable;
import org.rfdgm.program.Program;
import org.rfdgm.support.Internal;

/**
 * A coupled node as its solver takes it.
 *
 * @param own its cost and its sets, or null if it has no variables
 * @param start one of its feasible points
 * @param used the shared rows in which it has entries
 * @param rows those entries, for each of them
 * @param lower for every shared row, the least of the node's share of its limits
 * @param upper the most of that share
 */
@Internal
public record PricedProgram(
    @Nullable Program own,
    double[] start,
    int[] used,
    double[][] rows,
    double[] lower,
    double[] upper) {}
