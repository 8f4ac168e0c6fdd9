package org.rfdgm.problem;

import java.util.List;
import org.rfdgm.linalg.Frame;
import org.rfdgm.numeric.FramedArgmax;

/** The coordinates y, in a frame, of a set's points. */
record FramedSet(ConvexSet inner, Frame frame) implements ConvexSet {
  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public void project(double[] v, double[] into) {
    LocalProblem alone = new LocalProblem("", dimension(), List.of(), List.of(inner));
    FramedArgmax.of(Programs.of(List.of(alone)), frame).solve(v.clone(), 1, into);
  }

  @Override
  public double[] lower() {
    return frame.corners(inner.lower(), inner.upper())[0];
  }

  @Override
  public double[] upper() {
    return frame.corners(inner.lower(), inner.upper())[1];
  }
}
