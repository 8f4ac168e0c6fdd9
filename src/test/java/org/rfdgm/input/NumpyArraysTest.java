package org.rfdgm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.BadInputException;

/** The tests of the Python package cover the files that NumPy itself writes. */
class NumpyArraysTest {
  @TempDir Path folder;

  /** Reads the numbers 1 to 6, as floats of four bytes, as the matrix of max(Ax). */
  private LocalProblem read(String type, String fortran, String shape) throws IOException {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }  \n".formatted(type, fortran, shape);
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + 24).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    bytes.putShort((short) header.length()).put(header.getBytes(StandardCharsets.ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(new float[] {1, 2, 3, 4, 5, 6});
    Files.write(folder.resolve("A.npy"), bytes.array());
    Path file =
        Files.writeString(
            folder.resolve("run.conf"),
            """
            problem {
              kind = explicit, dimension = 3
              nodes = [{ id = a, objective { kind = max-affine, A { numpy = "A.npy" } } }]
            }
            """);
    return Configuration.load(file, List.of()).spec().problem().nodes().get(0);
  }

  @ParameterizedTest
  @CsvSource({"<f4, False, 654", ">f4, False, 654", "<f4, True, 642"})
  void everyLayoutGivesItsMatrix(String type, String fortran, double value) throws IOException {
    assertThat(read(type, fortran, "2, 3").value(new double[] {1, 10, 100})).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<f4; 3, 3; A.npy: is cut off",
        "<f4; 3, 2; A[0]: has 2 numbers, but needs 3",
        "|O; 2, 3; Python objects",
        "<c8; 3,; the type \"<c8\"",
        "<f4; two; damaged header"
      })
  void aFileThatDoesNotFitIsRefused(String type, String shape, String cause) {
    assertThatThrownBy(() -> read(type, "False", shape))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("run.conf, line 3", cause);
  }
}
