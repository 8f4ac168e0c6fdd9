/**
 * Translates checkpoints and stored comparisons of formats 1 and 2 into the current format. It
 * spells out the old layouts itself, so the classes that wrote them are free to change.
 */
package org.rfdgm.migration;
