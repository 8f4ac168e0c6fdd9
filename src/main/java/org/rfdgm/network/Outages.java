package org.rfdgm.network;

import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * When something is down: a link, a node or the messages on an arc.
 *
 * <p>Each is a two-state Markov chain (Gilbert's model) in a form that needs no memory: in any
 * round it draws its state afresh with probability {@code renewal}, and otherwise keeps it. Its
 * state is therefore the draw of its latest renewal. An outage ends with probability {@code renewal
 * * (1 - share)} a round, which is 1 / length.
 */
final class Outages {
  private final long seed;
  private final String stateDraws;
  private final String renewalDraws;
  private final double share;
  private final double renewal;
  private final double logOfKeeping;

  /** Renewals are drawn for this many rounds together, about one to a block. */
  private final long block;

  /**
   * Creates chains that are down in a share of the rounds, in outages of a mean length. The two
   * names are the purposes of their draws.
   */
  Outages(long seed, String stateDraws, String renewalDraws, double share, double length) {
    this.seed = seed;
    this.stateDraws = stateDraws;
    this.renewalDraws = renewalDraws;
    this.share = share;
    renewal = Math.min(1, 1 / (length * (1 - share)));
    logOfKeeping = StrictMath.log1p(-renewal);
    block = (long) Math.ceil(1 / renewal);
  }

  boolean isDown(long chain, int round) {
    return share > 0 && Seeds.uniform(seed, stateDraws, chain, latestRenewal(chain, round)) < share;
  }

  /**
   * Jumps back from renewal to renewal by geometric gaps, from the end of the round's block. Gaps
   * have no memory, so each block can start afresh, and the cost does not grow with the length.
   * Blocks before round 0 exist too, which starts the chain in its long-run distribution.
   */
  private long latestRenewal(long chain, int round) {
    if (renewal == 1) {
      return round;
    }
    for (long start = round - round % block; ; start -= block) {
      for (long at = before(chain, start + block); at >= start; at = before(chain, at)) {
        if (at <= round) {
          return at;
        }
      }
    }
  }

  private long before(long chain, long round) {
    double draw = Seeds.uniform(seed, renewalDraws, chain, round);
    return round - 1 - (long) (StrictMath.log(1 - draw) / logOfKeeping);
  }

  /** Returns words such as "10% of the rounds, in bursts of 3 rounds on average". */
  static String describe(double share, String ofWhat, double length, String outages) {
    return Text.number(100 * share, 4)
        + "% "
        + ofWhat
        + (length > 1
            ? ", in " + outages + " of " + Text.number(length) + " rounds on average"
            : "");
  }
}
