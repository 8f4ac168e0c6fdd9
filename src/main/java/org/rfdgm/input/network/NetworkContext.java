package org.rfdgm.input.network;

import java.util.List;

/**
 * What every kind of network and graph is read with.
 *
 * @param directed whether a link from a to b lets only a send to b
 * @param notes collects what the run's summary should say
 */
record NetworkContext(long seed, boolean directed, NetworkNodes nodes, List<String> notes) {}
