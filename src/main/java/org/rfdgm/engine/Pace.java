package org.rfdgm.engine;

import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** When a node steps and what it hears in each step. {@link NodeRunner} describes the calls. */
sealed interface Pace permits WaitingPace, AsynchronousPace {
  void open(Window window, Links links);

  int nextRound();

  /** Goes on to a round, before which the node has no step left that involves others. */
  void passTo(int round);

  /** Begins the step in {@link #nextRound}, which the node has passed to. */
  void send();

  void hear(int from, int round, double[] values);

  boolean ready();

  void receive();

  int roundsDone();

  /** Returns the node's reading at {@link #roundsDone}. */
  Reading reading();

  /** Drops whatever it holds of readings under the problem that the node had until now. */
  default void forgetReadings() {}

  /** Writes blocks beside those of the node. */
  void save(Encoder out);

  void restore(Decoder in);
}
