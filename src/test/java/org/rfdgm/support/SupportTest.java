package org.rfdgm.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Plugins;
import org.rfdgm.util.Text;

class SupportTest {
  private static byte[] sample() {
    Encoder out = new Encoder();
    out.writeBoolean(true);
    out.writeString("Zürich");
    out.writeDoubles(new double[] {-0.0, Double.NaN, 0.1});
    out.writeInts(new int[1000]);
    return out.toBytes();
  }

  private static void read(Decoder in) {
    assertThat(in.readBoolean()).isTrue();
    assertThat(in.readString()).isEqualTo("Zürich");
    assertThat(in.readDoubles()).isEqualTo(new double[] {-0.0, Double.NaN, 0.1});
    assertThat(in.readInts()).hasSize(1000);
    in.end();
  }

  @Test
  void valuesComeBackBitForBit() {
    read(new Decoder(sample()));
  }

  @Test
  void everyCutIsNoticed() {
    byte[] whole = sample();
    for (int length = 0; length < whole.length; length += 3) {
      Decoder in = new Decoder(Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> read(in)).isInstanceOf(Decoder.MalformedException.class);
    }
  }

  @Test
  void aHugeLengthIsRefusedBeforeAllocating() {
    Encoder out = new Encoder();
    out.writeInt(Integer.MAX_VALUE);
    assertThatThrownBy(() -> new Decoder(out.toBytes()).readDoubles())
        .isInstanceOf(Decoder.MalformedException.class);
  }

  @Test
  void quotedTextCannotActOnATerminal() {
    assertThat(Text.quote("a\u001b[2J\nb")).isEqualTo("\"a\\u001b[2J\\u000ab\"");
  }

  @Test
  void numbersAreShort() {
    assertThat(Text.number(0.125)).isEqualTo("0.125");
    assertThat(Text.number(3.2e-7)).isEqualTo("3.2e-7");
    assertThat(Text.number(-1234567.0, 3)).isEqualTo("-1.23e6");
    assertThat(Text.number(0)).isEqualTo("0");
  }

  @Test
  void aClassOfAnotherKindIsNotBuilt() {
    assertThatThrownBy(() -> Plugins.create("java.util.ArrayList", Runnable.class, new byte[0]))
        .hasMessageContaining("is not a Runnable");
  }

  @Test
  void workPastTheHeapSaysWhatItNeeds() {
    assertThatThrownBy(() -> Limits.requireHeap("this table", 0x1p50))
        .hasMessageContaining("1,073,741,824 MB");
  }
}
