/** The method of multipliers on full matrices, which takes any program. */
package org.rfdgm.numeric.multipliers;
