package org.rfdgm.method.push;

import java.util.Arrays;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * How the nodes come to know the same {@link Figure}s. Late in an epoch each node states its own,
 * and every message spreads the largest of each that its sender knows. A maximum bears loss, delay
 * and repetition, and is exact once news has crossed the network.
 */
final class Vote {
  private static final int FIGURES = Figure.values().length;

  /** The numbers that a vote adds to a message: the figures, and the groups that they cover. */
  static final int NUMBERS = FIGURES + 1;

  /** The nodes fall into at most this many groups, so that a double holds a bit for each. */
  private static final int MOST_GROUPS = 52;

  /** In one epoch, the steps of a swing add up to at least this many times its size. */
  private static final double SHORTEST_WAY = 3;

  private final int nodes;
  private final long ownGroup;
  private final long allGroups;
  private final double[] figures = new double[FIGURES];

  /** A bit for each group that has a node's figures among these; 0 until the vote opens. */
  private long groups;

  // How far the node's own center moved in the last epoch, and the most in any.
  private double lastMove = Double.MAX_VALUE;
  private double widestMove;

  Vote(int node, int nodes) {
    this.nodes = nodes;
    ownGroup = groupOf(node);
    allGroups = (1L << Math.min(nodes, MOST_GROUPS)) - 1;
  }

  /** Returns the bit of a node's group. */
  long groupOf(int node) {
    return 1L << ((long) node * Math.min(nodes, MOST_GROUPS) / nodes);
  }

  /** States the node's own figures. Its center now takes steps of the length {@code step}. */
  void open(Epoch epoch, double step, double size, double gamma, double eta) {
    // A center that has come to rest took a bend, not a swing, and its mean would set it back.
    double swing =
        Math.min(epoch.center.swing(), step * (epoch.end() - epoch.start()) / SHORTEST_WAY);
    double move = epoch.center.drift() + swing;
    double position = epoch.position();
    widestMove = Math.max(widestMove, move);
    int place = 0;
    for (Figure figure : Figure.values()) {
      figures[place++] =
          switch (figure) {
            case CENTER_DRIFT -> epoch.center.drift();
            case CENTER_SWING -> swing;
            case EARLIER_MOVE -> lastMove;
            case WIDEST_MOVE -> widestMove;
            case SUBGRADIENT_DRIFT -> epoch.subgradient.drift();
            case SUBGRADIENT_SWING -> epoch.subgradient.swing();
            case POINT_VARIANCE -> epoch.point.variance();
            case COVARIANCE -> epoch.covariance();
            case POSITION -> position;
            case MINUS_POSITION -> -position;
            case SIZE -> size;
            case GAMMA -> gamma;
            case MINUS_ETA -> -eta;
          };
    }
    lastMove = move;
    groups = ownGroup;
  }

  /** Writes the vote into the end of a message. */
  void post(double[] message) {
    System.arraycopy(figures, 0, message, message.length - NUMBERS, FIGURES);
    message[message.length - 1] = (double) groups;
  }

  /**
   * Takes in a message of this epoch. Just after a change its sender may be in another, whose vote
   * is open while this one holds no figures yet.
   */
  void hear(double[] message) {
    long theirs = (long) message[message.length - 1];
    if (theirs != 0 && groups != 0) {
      groups |= theirs;
      Arrays.setAll(figures, k -> Math.max(figures[k], message[message.length - NUMBERS + k]));
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order of the figures is that of a message.
  double largest(Figure figure) {
    return figures[figure.ordinal()];
  }

  /** Whether the node has heard from every group. */
  boolean isFull() {
    return groups == allGroups;
  }

  /** Whether the node has heard from each of some groups. */
  boolean covers(long wanted) {
    return (wanted & ~groups) == 0;
  }

  /** Returns how far the node's own center had moved when the vote opened. */
  double ownMove() {
    return lastMove;
  }

  void forgetMoves() {
    lastMove = Double.MAX_VALUE;
    widestMove = 0;
  }

  void close() {
    groups = 0;
    Arrays.fill(figures, 0);
  }

  void save(Encoder out) {
    out.writeDoubles(figures);
    out.writeLong(groups);
    out.writeDouble(lastMove);
    out.writeDouble(widestMove);
  }

  void restore(Decoder in) {
    in.readDoubles(figures);
    groups = in.readLong();
    lastMove = in.readDouble();
    widestMove = in.readDouble();
  }
}
