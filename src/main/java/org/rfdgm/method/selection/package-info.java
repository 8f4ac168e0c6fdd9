/** RFDGM with its parameters selected from a requested accuracy (Section V of the paper). */
package org.rfdgm.method.selection;
