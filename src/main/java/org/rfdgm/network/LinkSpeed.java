package org.rfdgm.network;

import org.rfdgm.support.Internal;

/**
 * How long a message takes.
 *
 * @param latency in nanoseconds
 * @param bandwidth in bits per second; may be infinite
 */
@Internal
public record LinkSpeed(double latency, double bandwidth) {
  /** Returns the nanoseconds for which so many bytes occupy a link. */
  public double transfer(long bytes) {
    return (double) bytes * Byte.SIZE * 1e9 / bandwidth;
  }
}
