/** Sums over the nodes' readings, and the part of a method that the monitor runs on them. */
package org.rfdgm.method.supervision;
