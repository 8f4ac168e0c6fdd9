package org.rfdgm.briefing;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * What the run tells all nodes alike before round 0, whatever their method.
 *
 * @param frame in which the method works, or null if the run does not precondition it
 * @param start the starting point that all nodes know; no entries if the run has none
 */
@Internal
public record Briefing(long seed, int dimension, @Nullable Frame frame, double[] start) {
  public static final Briefing NONE = new Briefing(0, 0, null, new double[0]);

  public void write(Encoder out) {
    out.writeLong(seed);
    out.writeInt(dimension);
    out.writeBoolean(frame != null);
    if (frame != null) {
      frame.write(out);
    }
    out.writeDoubles(start);
  }

  public static Briefing read(Decoder in) {
    long seed = in.readLong();
    int dimension = in.readInt();
    Frame frame = in.readBoolean() ? Frame.read(dimension, in) : null;
    return new Briefing(seed, dimension, frame, in.readDoubles());
  }
}
