/**
 * The solver for a loss over many or long rows, with a diagonal quadratic, l1 weights and a box.
 * Its time and memory follow the rows' nonzeros plus the number of variables.
 */
package org.rfdgm.sparse;
