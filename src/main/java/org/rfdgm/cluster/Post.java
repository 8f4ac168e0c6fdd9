package org.rfdgm.cluster;

/**
 * A message for the one actor of a JVM that other JVMs know: the {@link Roster} of a coordinator or
 * the {@link Attendant} of a worker.
 */
interface Post {}
