/** Coupled problems seen as a whole: their scales, the test of an allocation, and their F*. */
package org.rfdgm.coupled;
