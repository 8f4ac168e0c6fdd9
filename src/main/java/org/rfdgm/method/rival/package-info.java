/**
 * The field's other methods, for comparisons. Each class states the formulas of one node, for a
 * start at 0. A variable begins at 0 unless the class says otherwise.
 *
 * <pre>
 * f = s + r     the node's objective: its smooth terms and the others
 * g(x), g̃(x)    the gradient of s, and its estimate from a batch
 * X, θ, μ       the node's set, the convexity parameter of its f, and the smallest θ of any node
 * P(v)          the point of X nearest to v
 * prox(v, t)    the minimizer over X of r(x) + ‖x − v‖²/(2t)
 * argmax(w, ρ)  the maximizer over X of w'x − f(x) − (ρ/2)‖x‖²
 * (Wv)_i        v_i + Σ_j (v_j − v_i) / (1 + max(|N_i|, |N_j|)) over this round's neighbors N_i
 * Gv            v minus what a window of rounds of W makes of it
 * Cv            the sum of the shares that a node gets when each splits its v evenly among itself
 *               and the nodes that it sends to
 * Rv            the plain mean of the node's own v and those that it hears
 * Q             the network's compression
 * </pre>
 */
package org.rfdgm.method.rival;
