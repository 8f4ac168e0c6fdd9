package org.rfdgm.input.matpower;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rfdgm.input.matpower.MatlabTables.Row;

/**
 * Recognizes the statements with which MATPOWER's feeders close, which convert kW and ohms, and
 * makes the same conversions. A statement must match word for word, so nothing is evaluated.
 */
final class FeederUnits {
  private static final String BUS_NAMES =
      "PQ PV REF NONE BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN ";
  private static final String BRANCH_NAMES =
      "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF QF PT QT MU_SF MU_ST ANGMIN ANGMAX MU_ANGMIN MU_ANGMAX ";

  // Columns, counted from 0.
  private static final int REAL_LOAD = 2;
  private static final int REACTIVE_LOAD = 3;
  private static final int BASE_KV = 9;
  private static final int RESISTANCE = 2;
  private static final int REACTANCE = 3;

  private final Map<String, List<Row>> tables;
  private final Set<String> names = new HashSet<>();
  private double volts = Double.NaN;
  private double voltAmperes = Double.NaN;
  private double powerFactor = Double.NaN;

  /** The tables are changed in place. */
  FeederUnits(Map<String, List<Row>> tables) {
    this.tables = tables;
  }

  /**
   * Carries out a statement about the structure of this name, or returns false if it is not known.
   */
  boolean apply(String statement, String structure) {
    String text = plain(statement, structure);
    if (text.equals("define_constants")) {
      return declare(BUS_NAMES, BUS_NAMES) && declare(BRANCH_NAMES, BRANCH_NAMES);
    }
    if (text.matches("\\[[\\w ]++\\]=idx_(bus|brch)")) {
      return declare(
          text.substring(1, text.indexOf(']')) + " ",
          text.endsWith("bus") ? BUS_NAMES : BRANCH_NAMES);
    }
    if (text.matches("pf=(0?\\.[0-9]++|1)")) {
      powerFactor = Double.parseDouble(text.substring("pf=".length()));
      return true;
    }
    return switch (numbered(text)) {
      case "Vbase=@bus(1 10)*1e3" -> {
        volts = first("bus", BASE_KV) * 1e3;
        yield volts > 0;
      }
      case "Sbase=@baseMVA*1e6" -> {
        voltAmperes = first("baseMVA", 0) * 1e6;
        yield voltAmperes > 0;
      }
      case "@branch(:[3 4])=@branch(:[3 4])/(Vbase^2/Sbase)" ->
          divide("branch", RESISTANCE, REACTANCE, volts * volts / voltAmperes);
      case "@bus(:[3 4])=@bus(:[3 4])/1e3" -> divide("bus", REAL_LOAD, REACTIVE_LOAD, 1e3);
      case "@bus(:4)=@bus(:3)*sin(acos(pf))" ->
          powerFactor > 0
              && change(
                  "bus",
                  row ->
                      row[REACTIVE_LOAD] =
                          row[REAL_LOAD] * Math.sqrt(1 - powerFactor * powerFactor));
      case "@bus(:3)=@bus(:3)*pf" ->
          powerFactor > 0 && change("bus", row -> row[REAL_LOAD] *= powerFactor);
      default -> false;
    };
  }

  /** Writes the structure as @, and leaves one blank between words and none elsewhere. */
  private static String plain(String statement, String structure) {
    return statement
        .replaceAll("\\b" + structure + "\\.(?=[a-z])", "@")
        .replaceAll("[\\s,]++", " ")
        .replaceAll("(?<!\\w) | (?!\\w)", "")
        .replaceAll("\\b(1000|10\\^3)\\b", "1e3")
        .replace("10^6", "1e6");
  }

  /** A name counts only in its usual place, since the place gives it its value. */
  private boolean declare(String listed, String usual) {
    names.addAll(List.of(listed.split(" ", 0)));
    return usual.startsWith(listed);
  }

  private String numbered(String text) {
    String numbered = text;
    for (Map.Entry<String, String> column :
        Map.of("PD", "3", "QD", "4", "BASE_KV", "10", "BR_R", "3", "BR_X", "4").entrySet()) {
      if (names.contains(column.getKey())) {
        numbered = numbered.replaceAll("\\b" + column.getKey() + "\\b", column.getValue());
      }
    }
    return numbered;
  }

  private double first(String table, int column) {
    List<Row> rows = tables.getOrDefault(table, List.of());
    return rows.isEmpty() || column >= rows.get(0).values().length
        ? Double.NaN
        : rows.get(0).values()[column];
  }

  private boolean divide(String table, int first, int second, double unit) {
    return unit > 0
        && change(
            table,
            row -> {
              row[first] /= unit;
              row[second] /= unit;
            });
  }

  private boolean change(String table, Consumer<double[]> change) {
    List<Row> rows = tables.get(table);
    if (rows == null || rows.stream().anyMatch(row -> row.values().length <= REACTIVE_LOAD)) {
      return false;
    }
    rows.forEach(row -> change.accept(row.values()));
    return true;
  }
}
