package org.rfdgm.network;

import java.util.List;
import java.util.Optional;
import org.rfdgm.support.Encoder;

/** A schedule that is another one in all but what it overrides. */
interface DerivedSchedule extends Schedule {
  Schedule base();

  /** Says in a report's words what this does to the links and nodes of its base. */
  default List<String> faults() {
    return List.of();
  }

  @Override
  default int nodes() {
    return base().nodes();
  }

  @Override
  default Edges edges(int round) {
    return base().edges(round);
  }

  @Override
  default int period() {
    return base().period();
  }

  @Override
  default int filledRounds() {
    return period() == 0 ? 0 : base().filledRounds();
  }

  @Override
  default boolean directed() {
    return base().directed();
  }

  @Override
  default Transmission transmission() {
    return base().transmission();
  }

  @Override
  default Optional<NetworkClock> clock() {
    return base().clock();
  }

  @Override
  default boolean turnsNodesOff() {
    return base().turnsNodesOff();
  }

  @Override
  default boolean isOff(int node, int round) {
    return base().isOff(node, round);
  }

  @Override
  default Edges union() {
    return base().union();
  }

  @Override
  default void identifyOutages(Encoder out) {
    base().identifyOutages(out);
  }
}
