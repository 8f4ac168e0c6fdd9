package org.rfdgm.cluster.transport;

import org.rfdgm.support.Internal;

/** A message for the one actor of a JVM that other JVMs know: that which keeps its membership. */
@Internal
public interface MembershipMessage {}
