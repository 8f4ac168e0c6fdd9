package org.rfdgm.method.selection;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node that takes part in a {@link DualBoundConsensus}, and then runs Algorithm 1 with what it
 * found.
 */
final class SelectingNode implements NodeState {
  private final Site site;
  private final DualBoundConsensus consensus;

  /** Until the bound is agreed it only holds x^0, which depends on neither κ nor α. */
  private Rfdgm.Node rfdgm;

  private double @Nullable [] sent;

  SelectingNode(Site site, SelectionInputs inputs) {
    this.site = site;
    consensus = new DualBoundConsensus(site, inputs);
    rfdgm = new Rfdgm.Node(site, consensus.gamma(), 0, 0);
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    return consensus.done() ? rfdgm.send(neighbors, k) : message(neighbors);
  }

  @Override
  public void receive(Neighbors neighbors) {
    if (consensus.done()) {
      rfdgm.receive(neighbors);
      return;
    }
    double[] own = message(neighbors);
    for (int k = 0; k < neighbors.size(); k++) {
      consensus.hear(own, neighbors.heard(k));
    }
    sent = null;
    passTo(neighbors.round() + 1);
  }

  @Override
  public void idle(int from, int to) {
    if (!consensus.done()) {
      passTo(to);
    }
  }

  @Override
  public double[] x() {
    return rfdgm.x();
  }

  @Override
  public boolean subgradient(double[] into) {
    return rfdgm.subgradient(into);
  }

  @Override
  public double[] extras() {
    return rfdgm.extras();
  }

  @Override
  public void save(Encoder out) {
    consensus.save(out);
    rfdgm.save(out);
  }

  @Override
  public void restore(Decoder in) {
    consensus.restore(in);
    if (consensus.done()) {
      startRfdgm();
    }
    rfdgm.restore(in);
  }

  private double[] message(Neighbors neighbors) {
    if (sent == null) {
      sent = consensus.message(neighbors.size());
    }
    return sent;
  }

  private void passTo(int rounds) {
    consensus.passTo(rounds);
    if (consensus.done()) {
      startRfdgm();
    }
  }

  private void startRfdgm() {
    DualBoundConsensus.Outcome outcome = consensus.outcome();
    rfdgm = new Rfdgm.Node(site, consensus.gamma(), outcome.kappa(), outcome.step());
  }
}
