package org.rfdgm.method.rfdgm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** The weights h_ij of Section V-B, given each node's c_i = 1/(γ_i + θ_i) + κ_i. */
@Internal
public enum Weights {
  METROPOLIS,
  LAPLACIAN,
  GIVEN;

  /** One kind of weights, with every node's c_i. */
  record Rule(Weights kind, double[] c) implements LinkRule {
    Rule(Decoder in) {
      this(valueOf(in.readString()), in.readDoubles());
    }

    @Override
    public double weight(int i, int degreeI, int j, int degreeJ, double given) {
      return kind.of(c[i], degreeI, c[j], degreeJ, given);
    }

    @Override
    public void write(Encoder out) {
      out.writeString(kind.name());
      out.writeDoubles(c);
    }
  }

  public static Weights from(Options options) {
    List<String> words = Arrays.stream(values()).map(Weights::word).toList();
    return values()[words.indexOf(options.word("weights", METROPOLIS.word(), words))];
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(double ci, int degreeI, double cj, int degreeJ, double given) {
    return switch (this) {
      case METROPOLIS -> 1 / Math.max(degreeI * ci, degreeJ * cj); // (30)
      case LAPLACIAN -> 1;
      case GIVEN -> given;
    };
  }

  /**
   * Returns a δ that satisfies (10) in every round. By Gershgorin's theorem, twice the largest c_i
   * Σ_j h_ij will do: that is at most 2 under (30), and never above twice the paper's L·h̄·n.
   */
  public double delta(Setting setting, double[] c) {
    if (this == METROPOLIS) {
      return 2;
    }
    Schedule schedule = Schedules.withoutFaults(setting.schedule());
    double delta = 0;
    boolean weighted = false;
    double[] sums = new double[c.length];
    for (int round = 0; round < (schedule.period() > 0 ? schedule.filledRounds() : 1); round++) {
      Edges edges = schedule.period() > 0 ? schedule.edges(round) : setting.union();
      weighted |= edges.weighted();
      delta = Math.max(delta, 2 * largestRowSum(edges, c, sums));
    }
    if (this == GIVEN && !weighted && setting.union().size() > 0) {
      throw new BadInputException(
          "method.weights = given, but the network has no usable weights; every weight must be a"
              + " positive number, written as [a, b, weight], or choose metropolis or laplacian");
    }
    return delta > 0 ? delta : 2;
  }

  /** Leaves {@code sums} at 0, as it found them. */
  private double largestRowSum(Edges edges, double[] c, double[] sums) {
    double largest = 0;
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      double weight = this == GIVEN ? edges.weight(e) : 1;
      sums[i] += weight;
      sums[j] += weight;
      largest = Math.max(largest, Math.max(c[i] * sums[i], c[j] * sums[j]));
    }
    for (int e = 0; e < edges.size(); e++) {
      sums[edges.from(e)] = 0;
      sums[edges.to(e)] = 0;
    }
    return largest;
  }
}
