package org.rfdgm.theory;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Rfdgm;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** A node that takes part in a {@link Census}, and then runs Algorithm 1 with what it found. */
final class SelectingNode implements NodeState {
  private final Site site;
  private final Census census;

  /** Until the census is done it only holds x^0, which depends on neither κ nor α. */
  private Rfdgm.Node rfdgm;

  private double @Nullable [] sent;

  SelectingNode(Site site, Briefing briefing) {
    this.site = site;
    census = new Census(site, briefing);
    rfdgm = new Rfdgm.Node(site, census.gamma(), 0, 0);
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    return census.done() ? rfdgm.send(neighbors, k) : message(neighbors);
  }

  @Override
  public void receive(Neighbors neighbors) {
    if (census.done()) {
      rfdgm.receive(neighbors);
      return;
    }
    double[] own = message(neighbors);
    for (int k = 0; k < neighbors.size(); k++) {
      census.hear(own, neighbors.heard(k));
    }
    sent = null;
    passTo(neighbors.round() + 1);
  }

  @Override
  public void idle(int from, int to) {
    if (!census.done()) {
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
    census.save(out);
    rfdgm.save(out);
  }

  @Override
  public void restore(Decoder in) {
    census.restore(in);
    if (census.done()) {
      // Starting solves once, which must not disturb the site's restored warm start and count.
      Encoder restored = new Encoder();
      site.save(restored);
      startRfdgm();
      site.restore(new Decoder(restored.toBytes()));
    }
    rfdgm.restore(in);
  }

  private double[] message(Neighbors neighbors) {
    if (sent == null) {
      sent = census.message(neighbors.size());
    }
    return sent;
  }

  private void passTo(int rounds) {
    census.passTo(rounds);
    if (census.done()) {
      startRfdgm();
    }
  }

  private void startRfdgm() {
    Census.Outcome outcome = census.outcome();
    rfdgm = new Rfdgm.Node(site, census.gamma(), outcome.kappa(), outcome.step());
  }
}
