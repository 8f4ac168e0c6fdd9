package org.rfdgm.migration;

import java.util.List;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SparsePrograms;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.run.Run;

/** The hashes of a run's problem and network as an earlier format took them. */
final class OldFingerprint {
  private OldFingerprint() {}

  /** Format 1 scaled a table in one pass over all its rows, and kept every row in full. */
  static long problem(int format, Run run) {
    if (format > 1) {
      return Fingerprint.ofProblem(run);
    }
    Problem problem = run.problem();
    List<LocalProblem> nodes = problem.provenance().nodesScaledAtOnce().orElse(problem.nodes());
    return Fingerprint.ofNodes(nodes.stream().map(SparsePrograms::withFullRows).toList());
  }

  /** Format 1 hashed the empty rounds at the end of a period too. */
  static long network(int format, Run run, long saved) {
    if (format > 1) {
      return Fingerprint.ofNetwork(run, run.spec().schedule().filledRounds(), true);
    }
    int period = run.spec().schedule().period();
    long weighted = Fingerprint.ofNetwork(run, period, true);
    // Some files' weights were not read then, which did not matter to a method that ignores them.
    boolean ignored = run.plan().weight(0, 1, 0, 1, 1) == run.plan().weight(0, 1, 0, 1, 2);
    return weighted != saved && ignored ? Fingerprint.ofNetwork(run, period, false) : weighted;
  }
}
