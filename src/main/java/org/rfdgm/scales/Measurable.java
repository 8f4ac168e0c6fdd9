package org.rfdgm.scales;

import org.rfdgm.support.Internal;

/** The terms and sets of one node, as far as they show the scales of its variables. */
@Internal
public interface Measurable {
  int dimension();

  /** Adds each term and set, as seen from the summary's point. */
  void addTo(ScaleSummary summary);
}
