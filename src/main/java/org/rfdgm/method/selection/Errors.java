package org.rfdgm.method.selection;

import org.rfdgm.support.Internal;

/**
 * Upper bounds on the errors of Lemma 1.
 *
 * @param dual on D(w) − D*
 * @param consensus on the root of Σ ‖x_i − x̄‖²
 * @param below on F* − F(x)
 * @param above on F(x) − F*
 */
@Internal
public record Errors(double dual, double consensus, double below, double above) {}
