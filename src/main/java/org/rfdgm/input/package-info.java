/** Turns configuration and data files into a run's specification, or says what is wrong where. */
package org.rfdgm.input;
