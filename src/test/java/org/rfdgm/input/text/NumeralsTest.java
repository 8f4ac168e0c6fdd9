package org.rfdgm.input.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.input.Folder;

class NumeralsTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          29.1%        | 0.291
          -2,5 %       | -0.025
          $1,250.50    | 1250.5
          -$7          | -7
          ($7.25)      | -7.25
          (4.5)        | -4.5
          4.5-         | -4.5
          1.250,50 €   | 1250.5
          TRUE         | 1
          no           | 0
          --5          | NaN
          (-5)         | NaN
          5%%          | NaN
          $            | NaN
          12 kg        | NaN
          1E+3         | 1000
          1e           | NaN
          1e-          | NaN
          1e3x         | NaN
          1d3          | NaN
          """)
  void aFormattedCellIsItsValue(String cell, double value) {
    Numerals numerals = new Numerals(TextFile.open(new Folder(path).write("cell", cell)), null);
    assertThat(Double.valueOf(numerals.parse(cell, 1))).isEqualTo(Double.valueOf(value));
  }

  @Test
  void aNumberOfAnyLengthHasTheBitsThatJavaGivesIt() {
    TextFile file = TextFile.open(new Folder(path).write("cell", "1"));
    Numerals byPoint = new Numerals(file, Numerals.Mark.POINT);
    Numerals byComma = new Numerals(file, Numerals.Mark.COMMA);
    Random random = new Random(1);
    for (int trial = 0; trial < 5_000; trial++) {
      StringBuilder cell = new StringBuilder();
      random.ints(1 + random.nextInt(24), 0, 10).forEach(cell::append);
      cell.insert(random.nextInt(cell.length() + 1), '.')
          .insert(0, trial % 2 == 0 ? "-" : trial % 5 == 0 ? "+" : "");
      String text = cell + (trial % 3 == 0 ? "e" + (random.nextInt(700) - 350) : "");
      Double expected = Double.valueOf(text);
      assertThat(Double.valueOf(byPoint.parse(text, 1))).isEqualTo(expected);
      assertThat(Double.valueOf(byComma.parse(text.replace('.', ','), 1))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#DIV/0!", "#NAME?", "#N/A", "#WERT!", "#¡VALOR!", "Err:502", "#####", "\\N"})
  void aFailedFormulaIsMissingButAnIdWithItsSignIsNot(String cell) {
    assertThat(Cells.isMissing(cell)).isTrue();
    assertThat(Cells.isMissingId(cell)).isTrue();
    assertThat(Cells.isMissingId("#WEST")).isFalse();
  }
}
