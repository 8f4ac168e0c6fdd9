package org.rfdgm.numeric;

import org.rfdgm.linalg.Frame;
import org.rfdgm.support.Internal;

/**
 * Where a problem lies, and its shape and size. It moves with the problem when the variables are
 * shifted or rescaled, and constants in the objective leave it alone. A poor guess costs rounds.
 *
 * @param frame its metric M has the shape of the summed objective's Hessian, with kinks rounded
 *     off. Its origin is 0, unless the problem's data lie many lengths from there
 * @param curvature the factor that turns M into that Hessian
 * @param length in the norm of M, the distance over which the nodes' subgradients change by about
 *     their own size; 0 if the problem shows none
 */
@Internal
public record Geometry(Frame frame, double curvature, double length) {}
