package org.rfdgm.input.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.input.Folder;
import org.rfdgm.input.matpower.MatpowerCase.Branch;
import org.rfdgm.input.matpower.MatpowerCase.Bus;
import org.rfdgm.input.matpower.MatpowerCase.Generator;
import org.rfdgm.input.text.TextFile;

class MatpowerCaseTest {
  private static final String SYNTHETIC =
      """
      function grid = three % mpc.bus = [ 9 ];
      grid.version = '2'; grid.baseMVA = 300/3;
      grid.bus = [ 40 3 0 0 0;  7, 1, 1.5d1, 0, .5 % the town's load
        1002 4 8 ... isolated
          0 0
      ];
      %{
      grid.bus(2, 3) = 0;
      %}
      grid.gen = [
        40 0 0 0 0 1 100  1 Inf 2;
      % 40 0 0 0 0 1 100  1 999 0;
        40 0 0 0 0 1 100 -1 0 5;
        7  0 0 0 0 1 100  1 9 -1;
      ];
      grid.branch = [40 7 0 0 0 0 0 0 0 0 1; 7 40 0 0 0 0 0 0 0 0 0; 7 1002 0 0 0 0 0 0 0 0 1];
      grid.gencost = [2 0 0 3 0.5 20 7 0; 2 0 0 1 0 0 0 0; 1 0 0 2 0 1 9 30];
      grid.bus_name = { 'it''s ] 100%'; "[" };
      grid.reserves.zones = [1 1 1]';
      end
      """;

  @TempDir Path path;

  private MatpowerCase read(String text) {
    TextFile file = TextFile.open(new Folder(path).write("three.m", text));
    assertThat(MatpowerCase.recognizes(file.head(9))).isTrue();
    return MatpowerCase.read(file);
  }

  @Test
  void aCaseIsReadWithItsLinesAndWhatIsOutOfService() {
    MatpowerCase grid = read(SYNTHETIC);
    assertThat(grid.buses())
        .containsExactly(
            new Bus("40", 0, 0, true, 3),
            new Bus("7", 15, 0.5, true, 3),
            new Bus("1002", 8, 0, false, 4));
    List<Generator> units = grid.generators();
    assertThat(units)
        .containsExactly(
            new Generator(1, "40", 2, Double.POSITIVE_INFINITY, true, 11),
            new Generator(2, "40", 5, 0, false, 13),
            new Generator(3, "7", -1, 9, true, 14));
    assertThat(grid.branches()).extracting(Branch::inService).containsExactly(true, false, false);
    assertThat(((MatpowerCase.Polynomial) grid.cost(units.get(0))).coefficients())
        .containsExactly(7, 20, 0.5);
    MatpowerCase.Piecewise corners = (MatpowerCase.Piecewise) grid.cost(units.get(2));
    assertThat(corners.powers()).containsExactly(0, 9);
    assertThat(corners.costs()).containsExactly(1, 30);
  }

  @Test
  void theFirstVersionOfTheFormatIsReadToo() {
    assertThat(
            read("function [baseMVA, bus] = one\nbaseMVA = 100;\nbus = [5 3 2 0 0];\nreturn;")
                .buses())
        .containsExactly(new Bus("5", 2, 0, true, 3));
  }

  @Test
  void theClosingLinesOfAFeederConvertItsUnits() {
    String feeder =
        """
      function mpc = feeder
      mpc.baseMVA = 20/2;
      mpc.bus = [1 3 0 0 0 0 1 1 0 20; 2 1 400 0 0 0 1 1 0 20];
      mpc.branch = [1 2 8 10 0 0 0 0 0 0 1];
      [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
          VA, BASE_KV] = idx_bus;
      [F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
      Vbase = mpc.bus(1, BASE_KV) * 1e3;
      Sbase = mpc.baseMVA * 1e6;
      mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (Vbase^2 / Sbase);
      mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
      pf = 0.5;
      mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf));
      mpc.bus(:, PD) = mpc.bus(:, PD) * pf;
      """;
    MatpowerCase grid = read(feeder);
    assertThat(grid.buses().get(1).load()).isEqualTo(0.2);
    assertThat(grid.baseMva()).isEqualTo(10);
    assertThat(grid.notes()).anyMatch(note -> note.contains("converted"));
    // The base impedance is 20 kV squared over 10 MVA, or 40 ohms.
    assertThat(
            MatlabTables.read(TextFile.open(path.resolve("three.m")), Set.of("bus", "branch"))
                .tables()
                .get("branch")
                .get(0)
                .values())
        .startsWith(1, 2, 0.2, 0.25);
    assertRefused(
        () -> read(feeder.replace("PD, QD, GS", "QD, PD, GS")), "line 5 ~ never executed");
    assertRefused(() -> read(feeder.replace("]) / 1e3", "]) / 1e4")), "line 11 ~ never executed");
  }

  @Test
  void theStructureMayStandInBrackets() {
    assertThat(read(SYNTHETIC.replace("function grid", "function [ grid ]")).buses()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          end         | grid.bus(:, 3) = grid.bus(:, 3) / 1e3; | line 20 ~ never executed
          end         | grid.bus(:, [PD QD]) = grid.bus(:, [PD QD]) / 1e3; | line 20 ~ never executed
          end         | grid = scale_load(2, grid);            | line 20 ~ never executed
          end         | grid.gen = ones(3, 10);                | line 20 ~ never executed
          end         | grid.gen = [1 2] * 2;                  | line 20 ~ never executed
          end         | if false, grid.gen = []; end           | line 20 ~ never executed
          end         | grid.gen = [1 2                        | line 20 ~ never closed
          1.5d1       | 30 - 15                                | line 3 ~ never executed
          1.5d1       | NaN                                    | line 3 ~ finite
          1002 4      | 7 4                                    | line 4 ~ two buses
          7  0 0      | 8 0 0                                  | line 14 ~ no bus 8
          7  0 0      | 7 0 0 0                                | line 14 ~ the first has 10
          9 -1        | 9 10                                   | line 14 ~ Pmin
          2 0 0 3     | 2 0 0 5                                | line 17 ~ at least 9 numbers
          0 1 9 30    | 9 1 9 30                               | line 17 ~ must rise
          grid.gencost | grid.costs                            | no table mpc.gencost
          """)
  void aCaseThatIsComputedOrWrongIsRefusedWithItsLine(String part, String other, String says) {
    assertRefused(
        () -> {
          MatpowerCase grid = read(SYNTHETIC.replace(part, other));
          grid.generators().forEach(grid::cost);
        },
        says);
  }
}
