/**
 * The built-in losses, and what is derived from any loss: its least point and a parabola like it.
 */
package org.rfdgm.loss.builtin;
