package org.rfdgm.monitor;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Tells whether some figures of a run still move one way. It compares their net change with the sum
 * of their steps, over stretches that double with the run.
 */
final class Drift {
  private static final double STEADY = 0.5;

  /** A net change below this share of a figure is none. */
  private static final double LEAST_CHANGE = 1e-9;

  private final double[] start;
  private final double[] latest;
  private final double[] steps;
  private int startAge;
  private boolean steady;

  Drift(int figures) {
    start = new double[figures];
    latest = new double[figures];
    steps = new double[figures];
  }

  /** Takes the figures after so many rounds. */
  void observe(int age, double... figures) {
    boolean any = false;
    for (int k = 0; k < figures.length; k++) {
      steps[k] += Math.abs(figures[k] - latest[k]);
      latest[k] = figures[k];
      double net = Math.abs(latest[k] - start[k]);
      any |= net > STEADY * steps[k] && net > LEAST_CHANGE * Math.abs(latest[k]);
    }
    if (age - startAge >= startAge / 2) {
      steady = any;
    }
    if (age - startAge >= startAge) {
      startAge = age;
      System.arraycopy(latest, 0, start, 0, start.length);
      Arrays.fill(steps, 0);
    }
  }

  boolean steady() {
    return steady;
  }

  void save(Encoder out) {
    Stream.of(start, latest, steps).forEach(out::writeDoubles);
    out.writeInt(startAge);
    out.writeBoolean(steady);
  }

  void restore(Decoder in) {
    Stream.of(start, latest, steps).forEach(in::readDoubles);
    startAge = in.readInt();
    steady = in.readBoolean();
  }
}
