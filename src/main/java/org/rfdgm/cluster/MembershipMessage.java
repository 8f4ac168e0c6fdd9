package org.rfdgm.cluster;

/**
 * A message for the one actor of a JVM that other JVMs know: the {@link CoordinatorMembership} of a
 * coordinator or the {@link WorkerMembership} of a worker.
 */
interface MembershipMessage {}
