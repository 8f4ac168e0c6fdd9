package org.rfdgm.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BlocksTest {
  private static Decoder written() {
    Encoder out = new Encoder();
    out.writeInt(7);
    out.writeBlock("unknown", block -> block.writeDoubles(new double[500]));
    out.writeBlock("outer", block -> block.writeBlock("inner", inner -> inner.writeLong(9)));
    return new Decoder(out.toBytes());
  }

  @Test
  void anUnknownBlockIsPassedOverAndAMissingOneIsNotRead() {
    Decoder in = written();
    assertThat(in.readInt()).isEqualTo(7);
    assertThat(in.readBlock("missing", Decoder::readInt)).isFalse();
    assertThat(in.requiredBlock("outer").requiredBlock("inner").readLong()).isEqualTo(9);
    assertThat(in.hasMore()).isFalse();
  }

  @Test
  void aBlockMustBeReadToItsEndAndNoFurther() {
    Decoder in = written();
    in.readInt();
    Decoder outer = in.requiredBlock("outer");
    assertThatThrownBy(() -> outer.readBlock("inner", Decoder::readInt))
        .hasMessage("4 bytes are left over");
    Decoder unknown = in.requiredBlock("unknown");
    unknown.readDoubles();
    assertThatThrownBy(unknown::readInt).hasMessage("the data ends early");
  }
}
