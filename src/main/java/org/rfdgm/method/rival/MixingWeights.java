package org.rfdgm.method.rival;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Text;

/**
 * The entries of a method's mixing matrix, as its key {@code weights} chooses them. A node keeps
 * for itself what its links leave of 1.
 */
record MixingWeights(String kind) implements LinkRule {
  /** The weights (32) of the RFDGM paper or, on one-way links, equal shares. */
  static final MixingWeights USUAL = new MixingWeights("metropolis");

  private static final String KEY = "weights";
  private static final String LAZY = "lazy-metropolis";
  private static final String GIVEN = "given";

  /** Allows for weights such as 0.333334, three of which stand for 1. */
  private static final double MOST_SUM = 1 + 1e-5;

  MixingWeights(Decoder in) {
    this(in.readString());
  }

  static MixingWeights forAveraging(Options options) {
    return new MixingWeights(options.word(KEY, USUAL.kind, List.of(USUAL.kind, LAZY, GIVEN)));
  }

  static MixingWeights forOneWay(Options options) {
    boolean given = options.word(KEY, "equal", List.of("equal", GIVEN)).equals(GIVEN);
    return given ? new MixingWeights(GIVEN) : USUAL;
  }

  /** Returns what tells a node on one-way links that its weights are given; else no numbers. */
  double[] flag() {
    return areGiven() ? new double[] {1} : new double[0];
  }

  boolean areGiven() {
    return kind.equals(GIVEN);
  }

  @Override
  public double weight(int i, int degreeI, int j, int degreeJ, double given) {
    return areGiven() ? given : (kind.equals(LAZY) ? 0.5 : 1) / (1 + Math.max(degreeI, degreeJ));
  }

  @Override
  public void write(Encoder out) {
    out.writeString(kind);
  }

  /**
   * Refuses given weights that leave a node less than nothing.
   *
   * @param pulls whether a node also averages over the arcs that lead to it
   */
  Optional<String> obstacle(Setting setting, boolean pulls) {
    if (!areGiven()) {
      return Optional.empty();
    }
    ExaminedRounds rounds =
        ExaminedRounds.of(Schedules.withoutFaults(setting.schedule()), setting.union());
    for (int round = 0; round < rounds.filled(); round++) {
      Edges edges = rounds.at(round);
      double[] out = new double[rounds.nodes()];
      double[] in = edges.directed() ? new double[out.length] : out;
      for (int e = 0; e < edges.size(); e++) {
        out[edges.from(e)] += edges.weight(e);
        in[edges.to(e)] += edges.weight(e);
      }
      for (int i = 0; i < out.length; i++) {
        double sum = Math.max(out[i], pulls ? in[i] : 0);
        if (sum > MOST_SUM) {
          return Optional.of(
              "with weights = given needs the weights of a node's links to add up to at most 1, but"
                  + " those of node "
                  + Text.quote(setting.problem().nodes().get(i).id())
                  + " add up to "
                  + Text.number(sum, 6)
                  + " in round "
                  + round
                  + (edges.weighted() ? "" : ", since the network has no weights"));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a plan with these weights. */
  Plan applyTo(Plan plan) {
    return equals(USUAL) ? plan : new Weighted(plan, this);
  }

  private record Weighted(Plan plan, MixingWeights weights) implements Plan {
    @Override
    public double[] parameters(int node) {
      return plan.parameters(node);
    }

    @Override
    public double weight(int i, int degreeI, int j, int degreeJ, double given) {
      return weights.areGiven() ? given : plan.weight(i, degreeI, j, degreeJ, given) / 2;
    }

    @Override
    public Optional<LinkRule> linkRule() {
      return plan.linkRule().map(usual -> weights);
    }

    @Override
    public Map<String, Double> settings() {
      return plan.settings();
    }

    @Override
    public List<String> notes() {
      return List.of(
          "the mixing weights are " + (weights.areGiven() ? "the network's own" : weights.kind));
    }
  }
}
