package org.rfdgm.cluster.transport;

import org.rfdgm.support.Internal;

/**
 * What goes over a worker's direct link to the coordinator, which outlives all attempts: tasks,
 * requests to sites, and inquiries about readings.
 */
@Internal
public sealed interface DirectMessage {
  /** The first message of a job of tasks: what they have in common. */
  record Job(byte[] bytes) implements DirectMessage {}

  /** The worker has understood the job, and can run so many tasks at once. */
  record Capacity(int tasks) implements DirectMessage {}

  record Task(int index, byte[] bytes) implements DirectMessage {}

  record Done(int index, byte[] bytes) implements DirectMessage {}

  record Request(long number, String site, byte[] bytes) implements DirectMessage {}

  /** A question to the stored readings of the worker's latest attempt. */
  record Inquiry(long number, byte[] bytes) implements DirectMessage {}

  /**
   * The answer to the request or the inquiry with this number.
   *
   * @param refusal why it gives none, or empty
   */
  record Reply(long number, byte[] bytes, String refusal) implements DirectMessage {}
}
