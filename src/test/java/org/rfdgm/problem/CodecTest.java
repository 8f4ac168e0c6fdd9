package org.rfdgm.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.v;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;

class CodecTest {
  private static LocalProblem everything(int seed, int d) {
    Piece piece = new Piece(random(seed), d, seed % 2 == 0, 0);
    Units units = Units.standardized(Dense.filled(d - 1, 2), Dense.filled(d - 1, 3), true);
    List<Object> parts = new ArrayList<>();
    Piece.TERMS.forEach(kind -> parts.add(piece.term(kind).term()));
    Piece.SETS.forEach(kind -> parts.add(piece.set(kind).set()));
    parts.add(Sets.toWorking(piece.set("ball").set(), units));
    parts.add(new Plugged.ByProx(d));
    return node("n\u00e9", d, parts.toArray());
  }

  private static byte[] bytes(LocalProblem node) {
    Encoder out = new Encoder();
    node.write(out);
    return out.toBytes();
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void aProblemComesBackBitForBit(int seed) {
    LocalProblem node = everything(seed, 3);
    Decoder in = new Decoder(bytes(node));
    LocalProblem copy = LocalProblem.read(in);
    in.end();
    double[] x = v(0.3, -1.7, 5);

    assertThat(bytes(copy)).isEqualTo(bytes(node));
    assertThat(v(copy.value(x), copy.violation(x), copy.theta()))
        .isEqualTo(v(node.value(x), node.violation(x), node.theta()));
  }

  @Test
  void cutBytesAreMalformed() {
    byte[] bytes = bytes(everything(1, 2));
    for (int length = 0; length < bytes.length; length++) {
      Decoder in = new Decoder(Arrays.copyOf(bytes, length));
      assertThatThrownBy(() -> LocalProblem.read(in)).isInstanceOf(MalformedException.class);
    }
  }

  @Test
  void alteredBytesRaiseOnlyTheTwoExpectedErrors() {
    byte[] bytes = bytes(everything(1, 2));
    Random random = random(0);
    int refused = 0;
    for (int place = 0; place < 2 * bytes.length; place++) {
      byte[] altered = bytes.clone();
      altered[place / 2] = (byte) (place % 2 == 0 ? 0 : random.nextInt());
      try {
        LocalProblem.read(new Decoder(altered));
      } catch (MalformedException | BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
