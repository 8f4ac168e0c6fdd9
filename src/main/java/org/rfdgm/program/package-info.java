/** Convex programs in one standard form, and what their solvers offer. */
package org.rfdgm.program;
