package org.rfdgm.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.rfdgm.cluster.transport.Channel;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.SmoothTerm;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** A term, a set and methods as a user of the library would write them. */
public final class OwnClasses {
  private OwnClasses() {}

  /** Six nodes, "n0" to "n5", in a ring. */
  static RunSpec ring(Method method, int rounds) {
    List<LocalProblem> nodes =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    new LocalProblem("n" + i, 1, List.of(new Cosh(i - 3)), List.of(new Positive())))
            .toList();
    return RunSpec.of(
        new Problem(nodes), Schedules.fixed(Graphs.ring(6)), method, new Stop(rounds, 0, null));
  }

  static Run run(Method method, int rounds) {
    return Run.prepare(ring(method, rounds).withReference(false));
  }

  /** cosh(x − center). */
  public record Cosh(double center) implements SmoothTerm {
    public Cosh(Decoder in) {
      this(in.readDouble());
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double value(double[] x) {
      return StrictMath.cosh(x[0] - center);
    }

    @Override
    public void gradient(double[] x, double[] into) {
      into[0] = StrictMath.sinh(x[0] - center);
    }

    @Override
    public void write(Encoder out) {
      out.writeDouble(center);
    }
  }

  /** x ≥ 0. */
  public record Positive() implements ConvexSet {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void project(double[] v, double[] into) {
      into[0] = Math.max(0, v[0]);
    }
  }

  /** Averages with the neighbors, and then takes a proximal step. */
  public static class Averaging implements Method {
    @Override
    public String name() {
      return "averaging";
    }

    int messageLength() {
      return 1;
    }

    void beforeStep(int node, int round) {}

    void beforeSave(int round) {}

    @Override
    public NodeState start(Site site) {
      return new State(site);
    }

    private final class State implements NodeState {
      private final Site site;
      private final double[] x = new double[1];
      private int round;

      State(Site site) {
        this.site = site;
      }

      @Override
      public double[] x() {
        return x;
      }

      @Override
      public double[] send(Neighbors neighbors, int k) {
        double[] message = new double[messageLength()];
        Arrays.fill(message, x[0]);
        return message;
      }

      @Override
      public void receive(Neighbors neighbors) {
        beforeStep(site.index(), round++);
        double mean = x[0];
        for (int k = 0; k < neighbors.size(); k++) {
          mean += neighbors.weight(k) * (neighbors.heard(k)[messageLength() - 1] - x[0]);
        }
        site.argmax(new double[] {round * mean}, round, x);
      }

      @Override
      public void save(Encoder out) {
        beforeSave(round);
        out.writeDoubles(x);
        out.writeInt(round);
      }

      @Override
      public void restore(Decoder in) {
        in.readDoubles(x);
        round = in.readInt();
      }
    }
  }

  /** Each message and so each batch is larger than a frame. */
  public static final class Wordy extends Averaging {
    @Override
    int messageLength() {
      return 3 * Channel.FRAME_BYTES / Double.BYTES;
    }
  }

  /** Node "n4" throws in round 7. */
  public static final class Throwing extends Averaging {
    @Override
    void beforeStep(int node, int round) {
      if (node == 4 && round == 7) {
        throw new ArithmeticException("no such step");
      }
    }
  }

  /** Node "n4" hangs in round 7 until it is released. */
  public static final class Hanging extends Averaging {
    static final AtomicBoolean RELEASED = new AtomicBoolean();

    @Override
    void beforeStep(int node, int round) {
      if (node == 4 && round == 7) {
        Await.until(RELEASED::get, () -> "the node was never released");
      }
    }
  }

  /** In a JVM with the property, says so and hangs while it saves for a later checkpoint. */
  public static final class HangingInSave extends Averaging {
    static final String PROPERTY = "hang.in.save";

    @Override
    void beforeSave(int round) {
      if (Boolean.getBoolean(PROPERTY) && round >= 1000) {
        System.out.println("saving");
        Await.pause(Await.LIMIT);
      }
    }
  }
}
