package org.rfdgm.cluster;

/** What goes over the link between a coordinator of {@link Tasks} and one of its workers. */
sealed interface TaskMessage {
  /** The first message to a worker: what all tasks have in common. */
  record Job(byte[] bytes) implements TaskMessage {}

  /** The worker has understood the job, and can run so many tasks at once. */
  record Capacity(int tasks) implements TaskMessage {}

  record Task(int index, byte[] bytes) implements TaskMessage {}

  record Done(int index, byte[] bytes) implements TaskMessage {}
}
