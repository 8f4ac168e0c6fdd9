/** Immutable terms, sets and the local problems that the nodes hold. */
package org.rfdgm.problem;
