package org.rfdgm.run;

import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Version;

/**
 * All that changes during a run, after a number of rounds.
 *
 * @param fingerprint of the problem, the network and the method that it belongs to
 * @param monitor the trace, the stopping test's memory and the steering
 * @param nodes each node's state and warm starts, in node order
 */
@Internal
public record Checkpoint(
    int format, int round, Fingerprint fingerprint, byte[] monitor, byte[][] nodes) {
  private static final String RELEASE = "release";

  /** Creates a checkpoint of this release's format. */
  public Checkpoint(int round, Fingerprint fingerprint, byte[] monitor, byte[][] nodes) {
    this(Decoder.FORMAT, round, fingerprint, monitor, nodes);
  }

  /** Adds to a monitor's state which release has written it. */
  public static void writeRelease(Encoder monitor) {
    monitor.writeBlock(RELEASE, block -> block.writeString(Version.current()));
  }

  /** Whether this release wrote it, so that the same settings give the same steps and frame. */
  public boolean isOfThisRelease() {
    return format == Decoder.FORMAT
        && Decoder.ofState(monitor)
            .block(RELEASE)
            .filter(block -> block.readString().equals(Version.current()))
            .isPresent();
  }

  /** Refuses a run that this checkpoint cannot continue. */
  public void requireFits(Run run) {
    requireFits(run, Fingerprint.of(run));
  }

  /** Does the same with the run's hashes as the checkpoint's format takes them. */
  public void requireFits(Run run, Fingerprint ofRun) {
    ofRun.require(fingerprint);
    int rounds = run.spec().stop().rounds();
    if (round > rounds) {
      throw new BadInputException(
          "stop.rounds is " + rounds + ", but the checkpoint is already at round " + round);
    }
  }
}
