package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTest {
  @TempDir Path folder;

  private String written(List<String> header, Consumer<Csv> rows) throws IOException {
    Path file = folder.resolve("new/table.csv");
    Csv.write(file, header, rows);
    return Files.readString(file);
  }

  static Stream<Arguments> texts() {
    return Stream.of(
        arguments("=1+1", "'=1+1"),
        arguments("+a", "'+a"),
        arguments("-3+2", "'-3+2"),
        arguments("@SUM(A1)", "'@SUM(A1)"),
        arguments("  =1", "'  =1"),
        arguments("\t=1", "\"'\t=1\""),
        arguments("\r=1", "\"'\r=1\""),
        arguments("a\033[2J\0", "a\\u001b[2J\\u0000"),
        arguments("'=1", "''=1"),
        arguments("a;=1", "\"a;=1\""),
        arguments("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\""),
        arguments("-3", "-3"),
        arguments("-2.5e-3", "-2.5e-3"),
        arguments("'t Zoë-1", "'t Zoë-1"));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textCannotStartAFormulaButNumbersStay(String text, String cell) throws IOException {
    assertThat(written(List.of(text), csv -> csv.text(text).endRow()))
        .isEqualTo(cell + "\n" + cell + "\n");
  }

  @Test
  void columnNamesStayDistinct() throws IOException {
    assertThat(written(List.of("id", "id", "id_2", "id", "\b", "\\u0008"), csv -> {}))
        .isEqualTo("id,id_3,id_2,id_4,\\u0008,\\u0008_2\n");
  }

  @Test
  @SuppressWarnings("FloatingPointLiteralPrecision") // The check believes Java 17's longer digits.
  void numbersHaveTheirShortestDigitsWhereJava17PrintsMore() throws IOException {
    assertThat(
            written(
                List.of("a", "b", "c", "d"),
                csv -> csv.number(2e23).number(1e23).number(Double.NaN).number(1 / 0.0).endRow()))
        .isEqualTo("a,b,c,d\n2.0E23,1.0E23,,\n");
  }

  @Test
  void everyFiniteNumberReadsBackExactly() throws IOException {
    double[] values =
        new SplittableRandom(1)
            .longs(2000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    String text =
        written(List.of("x"), csv -> DoubleStream.of(values).forEach(v -> csv.number(v).endRow()));
    assertThat(text.lines().skip(1).mapToDouble(Double::parseDouble).toArray()).isEqualTo(values);
  }

  @Test
  void aFailedWriteNamesTheFileAndLeavesTheOldOne() throws IOException {
    String old = written(List.of("old"), csv -> {});
    Consumer<Csv> full =
        csv -> {
          throw new UncheckedIOException(new IOException("No space left on device"));
        };
    assertThatThrownBy(() -> written(List.of("new"), full))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("table.csv (No space left on device)");
    assertThat(folder.resolve("new/table.csv")).hasContent(old);
    assertThat(folder.resolve("new").toFile().list()).containsExactly("table.csv");
  }
}
