package org.rfdgm.input.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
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
          """)
  void aFormattedCellIsItsValue(String cell, double value) {
    Numerals numerals = new Numerals(TextFile.open(new Folder(path).write("cell", cell)), null);
    assertThat(Double.valueOf(numerals.parse(cell, 1))).isEqualTo(Double.valueOf(value));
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
