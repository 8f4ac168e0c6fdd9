/** The loss of one prediction. {@link org.rfdgm.loss.LossFunction} is the way to add one. */
package org.rfdgm.loss;
