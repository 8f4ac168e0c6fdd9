/** The choice of a solver for a program, and the solvers that are built on that choice. */
package org.rfdgm.numeric;
