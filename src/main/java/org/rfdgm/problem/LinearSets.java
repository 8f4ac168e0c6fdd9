package org.rfdgm.problem;

import java.util.function.Supplier;
import org.rfdgm.support.Decoder;

/** Reads lower &le; Ax &le; upper, for which {@link Sets} picks a class by the matrix. */
final class LinearSets {
  private LinearSets() {}

  static ConvexSet read(Decoder in) {
    return Sets.linear(Codec.readRows(in), in.readDoubles(), in.readDoubles());
  }

  static ConvexSet readSparse(Decoder in) {
    return Sets.linear(SparseRows.read(in), in.readDoubles(), in.readDoubles());
  }

  static Supplier<ConvexSet> of(Kinds.Keys keys) {
    Kinds.Entries entries = keys.allow("A", "lower", "upper").entries("A");
    if (entries != null) {
      double[] lower = keys.bounds("lower", entries.height(), "row of A");
      double[] upper = keys.bounds("upper", entries.height(), "row of A");
      return () -> Sets.linear(entries.rows().get(), lower, upper);
    }
    double[][] a = keys.matrix("A");
    double[] lower = keys.bounds("lower", a.length, "row of A");
    double[] upper = keys.bounds("upper", a.length, "row of A");
    return () -> Sets.linear(a, lower, upper);
  }
}
