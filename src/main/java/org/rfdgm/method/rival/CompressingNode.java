package org.rfdgm.method.rival;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * A node that shares a vector by sending only q, its compressed difference from a copy h that both
 * ends of a link keep. Both then take h + q for the vector, and move h by a share of q. Each
 * direction of a link has its own copy, so links may come and go; on a fixed graph a node's copies
 * are all the same. Without neighbors the node still steps.
 */
abstract class CompressingNode extends GradientNode {
  private static final double[] NONE = {};

  private final double scale;
  private final double copyStep;

  /** By neighbor: the copy of this node's vector, and then that of the neighbor's. */
  private final Map<Integer, double[]> copies = new TreeMap<>();

  /** Empty between rounds. */
  private double[] offered = NONE;

  /**
   * @param scale turns what the link's compression gives into q
   * @param copyStep the share of q by which a copy moves
   */
  CompressingNode(Site site, double scale, double copyStep) {
    super(site);
    this.scale = scale;
    this.copyStep = copyStep;
  }

  static Optional<String> obstacle(Setting setting) {
    return setting.schedule().punctual()
        ? Optional.empty()
        : Optional.of(
            "needs every message to arrive in its round, since both ends of a link must keep the"
                + " same copy, but the network "
                + (setting.schedule().asynchronous()
                    ? "is asynchronous"
                    : "has message loss or delay"));
  }

  /** Begins a round, and returns a new array that is to be shared. */
  abstract double[] offer(int round);

  /** Returns the multiple of Σ_j W_ij (h_j − h) that is added to the offer before it is shared. */
  double pullBeforeSending() {
    return 0;
  }

  /** Ends a round, given Σ_j W_ij (p_j − p), where p = h + q. */
  abstract void advance(double[] offered, double[] pull);

  @Override
  public final double[] send(Neighbors neighbors, int j) {
    if (j == 0) {
      offered = offer(neighbors.round());
      for (int i = 0; pullBeforeSending() > 0 && i < neighbors.size(); i++) {
        double[] h = copy(neighbors.index(i));
        for (int k = 0; k < d; k++) {
          offered[k] += pullBeforeSending() * neighbors.weight(i) * (h[d + k] - h[k]);
        }
      }
    }
    return difference(copy(neighbors.index(j)));
  }

  @Override
  public final void receive(Neighbors neighbors) {
    double[] pull = new double[d];
    for (int j = 0; j < neighbors.size(); j++) {
      double[] h = copy(neighbors.index(j));
      double[] sent = neighbors.compressed(difference(h));
      double[] heard = neighbors.heard(j);
      for (int k = 0; k < d; k++) {
        pull[k] += neighbors.weight(j) * (h[d + k] - h[k] + scale * (heard[k] - sent[k]));
        h[k] += copyStep * scale * sent[k];
        h[d + k] += copyStep * scale * heard[k];
      }
    }
    advance(offered, pull);
    offered = NONE;
  }

  @Override
  public final void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      advance(offer(round), new double[d]);
    }
  }

  private double[] difference(double[] h) {
    double[] difference = offered.clone();
    for (int k = 0; k < d; k++) {
      difference[k] -= h[k];
    }
    return difference;
  }

  /** Copies begin at the common starting point, which all nodes know. */
  private double[] copy(int neighbor) {
    return copies.computeIfAbsent(
        neighbor,
        j -> {
          double[] h = new double[2 * d];
          System.arraycopy(site.commonStart(), 0, h, 0, d);
          System.arraycopy(h, 0, h, d, d);
          return h;
        });
  }

  @Override
  public final void save(Encoder out) {
    super.save(out);
    out.writeInts(copies.keySet().stream().mapToInt(j -> j).toArray());
    copies.values().forEach(out::writeDoubles);
  }

  @Override
  public final void restore(Decoder in) {
    super.restore(in);
    for (int neighbor : in.readInts()) {
      in.readDoubles(copy(neighbor));
    }
  }
}
