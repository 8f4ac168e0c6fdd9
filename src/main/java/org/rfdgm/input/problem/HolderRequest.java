package org.rfdgm.input.problem;

import java.util.function.Consumer;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.support.Encoder;

/** All that a coordinator can ask of a {@link TableHolder}. The first three come in this order. */
enum HolderRequest {
  /** With the problem's keys. The answer is the file's outline. */
  READ,

  /** With the whole table's outline and the rows that are for testing. The answer is a digest. */
  ALIGN,

  /** With the scaling, the penalties and the constraints. The answer is a digest. */
  JOIN,

  /** For a {@link NodeRows.Sum}. */
  SUM,

  /** For a {@link org.rfdgm.problem.ShapeSum}. */
  SHAPE,

  /** For a figure of a {@link org.rfdgm.problem.HolderLoss}. */
  LOSS;

  byte[] with(Consumer<Encoder> arguments) {
    Encoder out = new Encoder();
    out.writeString(name());
    arguments.accept(out);
    return out.toBytes();
  }
}
