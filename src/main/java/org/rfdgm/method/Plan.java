package org.rfdgm.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rfdgm.network.Schedule;
import org.rfdgm.support.Internal;

/** A method's choices for one problem on one network. Immutable: runs may share it. */
public interface Plan {
  /** Returns the numbers that a node finds in {@link Site#parameters()}. */
  default double[] parameters(int node) {
    return new double[0];
  }

  /**
   * Returns the weight of the edge between nodes i and j, which both ends are told. The default is
   * the averaging weight (32).
   *
   * @param degreeI the number of neighbors of i in this round
   * @param degreeJ the number of neighbors of j in this round
   * @param given the weight that the schedule gives the edge, 1 if none
   */
  default double weight(int i, int degreeI, int j, int degreeJ, double given) {
    return 1.0 / (1 + Math.max(degreeI, degreeJ));
  }

  /** Returns the edges that the method uses, out of those available: by default, all. */
  default Schedule uses(Schedule available) {
    return available;
  }

  /**
   * Returns {@link #weight} and {@link #uses} in a form that can go to workers, if there is one.
   */
  @Internal
  default Optional<LinkRule> linkRule() {
    return LinkRule.Default.isThatOf(this) ? Optional.of(new LinkRule.Default()) : Optional.empty();
  }

  /** Returns the method's numeric settings by key, defaults filled in, in the order to show. */
  default Map<String, Double> settings() {
    return Map.of();
  }

  /** Returns sentences for the summary on how the settings were chosen. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns sentences on settings under which the method may not converge. */
  default List<String> warnings() {
    return List.of();
  }
}
