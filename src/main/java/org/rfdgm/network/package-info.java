/** Who can talk to whom in each round: graphs, schedules of edges, faults and connectivity. */
package org.rfdgm.network;
