/** The solvers for a quadratic with l1 weights over a box. */
package org.rfdgm.numeric.boxed;
