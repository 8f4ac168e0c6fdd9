package org.rfdgm.input.problem;

import java.util.function.Consumer;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.support.Encoder;

/** All that a coordinator can ask of a {@link TableHolder}. The first four come in this order. */
enum HolderRequest {
  /** With the problem's keys. The answer is a hash of the file's header. */
  READ,

  /** With whether the header may be sent. The answer is the file's outline. */
  OUTLINE,

  /** With the whole table's outline and the rows that are for testing. The answer is a digest. */
  ALIGN,

  /** With the scaling, the penalties and the constraints. The answer is a digest. */
  JOIN,

  /** For a {@link NodeRows.Sum}. */
  SUM,

  /** For a {@link org.rfdgm.fit.ShapeSum}. */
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
