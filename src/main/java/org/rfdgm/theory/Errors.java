package org.rfdgm.theory;

/**
 * Upper bounds on the errors of Lemma 1.
 *
 * @param dual on D(w) − D*
 * @param consensus on the root of Σ ‖x_i − x̄‖²
 * @param below on F* − F(x)
 * @param above on F(x) − F*
 */
record Errors(double dual, double consensus, double below, double above) {}
