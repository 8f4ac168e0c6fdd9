package org.rfdgm.run.named;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.method.Options;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Plugins;

/**
 * A user's loss that was built from its class name and keys. It writes both, so that a worker
 * builds the same loss, and a checkpoint knows when the keys have changed.
 */
@Internal
public final class NamedLoss implements LossFunction {
  private final LossFunction loss;
  private final byte[] keys;

  /** Calls the public constructor that takes {@link Options} or, failing that, nothing. */
  public NamedLoss(String className, Options options) {
    RecordedOptions recorded = new RecordedOptions(options);
    loss = NamedClass.construct(Plugins.load(className, LossFunction.class), recorded);
    keys = recorded.toBytes();
  }

  public NamedLoss(Decoder in) {
    this(in.readString(), RecordedOptions.replay(in.readBytes()));
  }

  @Override
  public void write(Encoder out) {
    out.writeString(loss.getClass().getName());
    out.writeBytes(keys);
  }

  @Override
  public double value(double p, double y) {
    return loss.value(p, y);
  }

  @Override
  public double slope(double p, double y) {
    return loss.slope(p, y);
  }

  @Override
  public double curvature(double p, double y) {
    return loss.curvature(p, y);
  }

  @Override
  public void derivatives(double[] p, double[] targets, double[] slopes, double[] curvatures) {
    loss.derivatives(p, targets, slopes, curvatures);
  }

  @Override
  public double largestSlope() {
    return loss.largestSlope();
  }

  @Override
  public double largestCurvature() {
    return loss.largestCurvature();
  }

  @Override
  public boolean classifies() {
    return loss.classifies();
  }

  @Override
  public Optional<String> unmetBy(double y) {
    return loss.unmetBy(y);
  }

  @Override
  public double prediction(double p) {
    return loss.prediction(p);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamedLoss named
        && loss.getClass() == named.loss.getClass()
        && Arrays.equals(keys, named.keys);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(keys);
  }
}
