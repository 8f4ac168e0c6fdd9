package org.rfdgm.linalg;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Coordinates y in which a point is x = origin + Ty, and in which the metric is the identity. A
 * problem that lies far from 0 or is badly conditioned looks like a plain one in the right frame.
 *
 * @param origin has no entries if it is 0
 */
@Internal
public record Frame(Metric metric, double[] origin) {
  public static final Frame PLAIN = new Frame(Metric.IDENTITY, new double[0]);

  /** The frame that was read last. Every node reads the same, and one copy serves them all. */
  private static volatile WeakReference<Frame> latest = new WeakReference<>(PLAIN);

  public Frame {
    origin = Dense.largest(origin) == 0 ? new double[0] : origin;
  }

  /** Reads what {@link #appendTo} put behind the first {@code from} numbers. */
  public static Frame of(int dimension, double[] numbers, int from) {
    if (numbers.length == from) {
      return PLAIN;
    }
    int end = from + 1 + (int) numbers[from];
    Frame frame = latest.get();
    if (frame == null
        || !frame.metric.isMadeOf(dimension, numbers, end)
        || !Arrays.equals(frame.origin, 0, frame.origin.length, numbers, from + 1, end)) {
      frame =
          new Frame(
              Metric.of(dimension, Arrays.copyOfRange(numbers, end, numbers.length)),
              Arrays.copyOfRange(numbers, from + 1, end));
      latest = new WeakReference<>(frame);
    }
    return frame;
  }

  /** Returns the given numbers, followed by this frame's. The plain frame has none. */
  public double[] appendTo(double... first) {
    if (isPlain()) {
      return first;
    }
    int end = first.length + 1 + origin.length;
    double[] numbers = Arrays.copyOf(first, end + metric.numbers().length);
    numbers[first.length] = origin.length;
    System.arraycopy(origin, 0, numbers, first.length + 1, origin.length);
    System.arraycopy(metric.numbers(), 0, numbers, end, metric.numbers().length);
    return numbers;
  }

  public void write(Encoder out) {
    out.writeDoubles(appendTo());
  }

  public static Frame read(int dimension, Decoder in) {
    double[] numbers = in.readDoubles();
    if (numbers.length > 0) {
      double metric = numbers.length - 1 - numbers[0];
      double block = Math.floor(Math.sqrt(metric));
      boolean fits =
          metric == 0
              || metric == dimension
              || metric == (double) dimension * dimension
              || (metric == block * block + 1 && block * numbers[numbers.length - 1] == dimension);
      if (dimension < 1 || !fits || (numbers[0] != 0 && numbers[0] != dimension)) {
        throw new Decoder.MalformedException("a frame does not fit its dimension");
      }
    }
    return of(dimension, numbers, 0);
  }

  public boolean isPlain() {
    return metric.isIdentity() && origin.length == 0;
  }

  public double origin(int k) {
    return origin.length == 0 ? 0 : origin[k];
  }

  /** Returns the point x that has the coordinates y. */
  public double[] point(double[] y) {
    double[] x = y.clone();
    metric.unwhitenStep(x);
    Vectors.add(1, origin, x);
    return x;
  }

  /** Returns the coordinates y of the point x. */
  public double[] coordinates(double[] x) {
    double[] y = x.clone();
    Vectors.add(-1, origin, y);
    metric.whitenStep(y);
    return y;
  }

  /** Returns the lower and upper corner of a box that holds the coordinates of a box's points. */
  public double[][] corners(double[] lower, double[] upper) {
    int d = lower.length;
    double[][] corners = {lower.clone(), upper.clone()};
    if (metric.isDiagonal()) {
      for (double[] corner : corners) {
        Arrays.setAll(corner, k -> (corner[k] - origin(k)) * Math.sqrt(metric.diagonal(k)));
      }
      return corners;
    }
    if (!Vectors.isFinite(lower) || !Vectors.isFinite(upper)) {
      Arrays.fill(corners[0], Double.NEGATIVE_INFINITY);
      Arrays.fill(corners[1], Double.POSITIVE_INFINITY);
      return corners;
    }
    double[] half = new double[d];
    Arrays.setAll(half, k -> upper[k] / 2 - lower[k] / 2);
    Vectors.add(1, half, corners[0]);
    double[] middle = coordinates(corners[0]);
    metric.whitenBounds(half);
    Arrays.setAll(corners[0], k -> middle[k] - half[k]);
    Arrays.setAll(corners[1], k -> middle[k] + half[k]);
    return corners;
  }

  /** Returns the gradient in y, or the row, that belongs to one in x. */
  public double[] row(double[] a) {
    double[] mapped = a.clone();
    metric.whitenGradient(mapped);
    return mapped;
  }

  /** Returns target − a'origin, which is what remains of a row's target in y. */
  public double target(double[] a, double target) {
    return origin.length == 0 ? target : Vectors.residual(target, a, origin);
  }
}
