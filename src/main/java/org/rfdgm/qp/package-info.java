/** Quadratic programs with sparse linear constraints, at a cost that follows their nonzeros. */
package org.rfdgm.qp;
