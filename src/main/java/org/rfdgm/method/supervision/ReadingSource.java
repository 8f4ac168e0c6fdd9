package org.rfdgm.method.supervision;

import org.rfdgm.method.Reading;
import org.rfdgm.support.Internal;

/** One round's complete readings, which may lie in other JVMs. Its calls may block. */
@Internal
public interface ReadingSource {
  int round();

  /** Returns the answer of each of the run's {@link NodeGroups}, in their order. */
  double[][] answers(Query query);

  /** Returns the readings of the given nodes, in that order. */
  Reading[] of(int[] nodes);
}
