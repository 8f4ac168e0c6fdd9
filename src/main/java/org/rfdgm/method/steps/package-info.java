/** The plan of one step that all nodes share, and the trial runs that choose it. */
package org.rfdgm.method.steps;
