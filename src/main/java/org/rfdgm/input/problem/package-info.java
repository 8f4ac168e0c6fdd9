/** Problems from a configuration: generated, explicit, or fitted to a table. */
package org.rfdgm.input.problem;
