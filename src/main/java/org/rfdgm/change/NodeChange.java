package org.rfdgm.change;

import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;

/**
 * What a node that is present learns at the start of a stage, which is only about itself.
 *
 * @param joins whether it was absent until now
 * @param problem its new one, or null if that stays
 */
@Internal
public record NodeChange(int node, boolean joins, @Nullable LocalProblem problem) {}
