package org.rfdgm.cluster;

/**
 * What goes over a worker's direct link to the coordinator, which outlives all attempts: {@link
 * Tasks}, and requests to sites.
 */
sealed interface DirectMessage {
  /** The first message of a job of tasks: what they have in common. */
  record Job(byte[] bytes) implements DirectMessage {}

  /** The worker has understood the job, and can run so many tasks at once. */
  record Capacity(int tasks) implements DirectMessage {}

  record Task(int index, byte[] bytes) implements DirectMessage {}

  record Done(int index, byte[] bytes) implements DirectMessage {}

  record Request(long number, String site, byte[] bytes) implements DirectMessage {}

  /**
   * A site's answer to the request with this number.
   *
   * @param refusal why it gives none, or empty
   */
  record Reply(long number, byte[] bytes, String refusal) implements DirectMessage {}
}
