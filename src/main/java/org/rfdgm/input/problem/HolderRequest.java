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

  /**
   * With the whole table's outline, the rows that are drawn for testing, and the classes whose
   * first row is fitted all the same. The answer is a digest.
   */
  ALIGN,

  /** With the scaling, the penalties and the constraints. The answer is a digest. */
  JOIN,

  /**
   * Before {@link #ALIGN}, with the same outline and drawn rows. The answer is the classes of all
   * rows, and those of the rows that are not drawn.
   */
  CLASSES,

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
