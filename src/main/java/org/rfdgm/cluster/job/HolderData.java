package org.rfdgm.cluster.job;

import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;

/** One site's data on its worker: the other end of {@link Holders}. One thread calls at a time. */
@Internal
public interface HolderData {
  /**
   * Answers a request. Of an exception, the coordinator learns only the message of a {@link
   * Refusal}. Any other message may quote a cell, and is shown on the worker alone.
   */
  byte[] answer(byte[] request);

  /** Returns the problem of the site's node, once the requests of the set-up have been answered. */
  LocalProblem problem();

  /** A fault of the data, in words that hold nothing from its rows. */
  final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The coordinator throws a {@link BadInputException} with the site's id and this message. */
    public Refusal(String message) {
      super(message);
    }
  }
}
