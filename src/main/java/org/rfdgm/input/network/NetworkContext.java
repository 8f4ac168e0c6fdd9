package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Notes;

/**
 * What every kind of network and graph is read with.
 *
 * @param directed whether a link from a to b lets only a send to b
 * @param weightsNeeded whether the method uses the links' weights, so that a bad one is refused
 * @param notes collects what the run's summary should say
 */
record NetworkContext(
    long seed, boolean directed, boolean weightsNeeded, NetworkNodes nodes, List<String> notes) {

  /** Says what was read from a file; {@code noun} is what it calls one link. */
  void report(LinkList links, TextFile file, String noun) {
    if (weightsNeeded && links.hasWeightFault()) {
      throw file.error(
          links.weightFault() + "; mend it, or choose other method.weights than given");
    }
    links.remarks(noun).forEach(remark -> notes.add(Notes.at(file.name(), remark)));
  }
}
