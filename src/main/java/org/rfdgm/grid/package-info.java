/** Optimal power flow in the DC model, as a partitioned problem. */
package org.rfdgm.grid;
