/** The kinds of problem, and all that a run decides differently for each. */
package org.rfdgm.formulation;
