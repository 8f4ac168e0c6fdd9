/** The local argmax, the centralized reference and the tests of feasibility. */
package org.rfdgm.solver;
