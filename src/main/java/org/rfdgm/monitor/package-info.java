/** Turns the nodes' readings into samples, and decides when a run ends. */
package org.rfdgm.monitor;
