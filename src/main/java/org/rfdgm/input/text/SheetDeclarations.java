package org.rfdgm.input.text;

import static org.rfdgm.input.text.WorkbookParts.attribute;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.rfdgm.input.text.Sheet.Row;
import org.rfdgm.input.text.WorkbookParts.Link;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * What a workbook says about a sheet's cells, after them or elsewhere: merges, tables and the state
 * of formulas.
 */
final class SheetDeclarations {
  private final Map<Integer, List<CellRange>> mergesByTop = new HashMap<>();
  private final Map<CellRange, String> openMerges = new HashMap<>();
  private final List<CellRange> totals = new ArrayList<>();
  private final List<Integer> headers = new ArrayList<>();

  /** The columns in which a formula has a value other than 0. */
  private final BitSet calculated = new BitSet();

  private boolean awaitsCalculation;
  private boolean belowTitles;
  private long filled;
  private long uncalculated;
  private long doubtful;

  static SheetDeclarations of(Sheet sheet) throws IOException, XMLStreamException {
    SheetDeclarations declared = new SheetDeclarations();
    declared.awaitsCalculation = sheet.book().awaitsCalculation();
    WorkbookParts parts = sheet.book().parts();
    for (Link link : parts.links(sheet.part())) {
      if (link.type().equals("table")) {
        parts.read(
            link.part(),
            (element, xml) -> {
              CellRange table = CellRange.of(attribute(xml, "ref"));
              declared.headers.add(attribute(xml, "headerRowCount").equals("0") ? 0 : table.top());
              if (attribute(xml, "totalsRowCount").equals("1")) {
                declared.totals.add(
                    new CellRange(table.bottom(), table.left(), table.bottom(), table.right()));
              }
              return false;
            });
      }
    }
    sheet.read(
        declared::survey,
        range ->
            declared.mergesByTop.computeIfAbsent(range.top(), top -> new ArrayList<>()).add(range));
    return declared;
  }

  private boolean survey(Row row) {
    row.formulas().stream()
        .filter(
            column ->
                !row.zeros().get(column) && !Sheet.UNCALCULATED.equals(row.cells().get(column)))
        .forEach(calculated::set);
    return true;
  }

  /** Returns the row of the header if the sheet has just one table, or else 0. */
  int header() {
    return headers.size() == 1 ? headers.get(0) : 0;
  }

  /** Changes the next row to what a person sees in it, without a table's totals. */
  void apply(Row row) {
    Map<Integer, String> cells = row.cells();
    for (CellRange range : totals) {
      cells.keySet().removeIf(column -> range.contains(row.number(), column));
    }
    // Programs that write formulas without calculating them store a 0, and ask for a calculation.
    row.zeros().stream()
        .filter(cells::containsKey)
        .forEach(
            column -> {
              if (awaitsCalculation && !calculated.get(column)) {
                cells.put(column, Sheet.UNCALCULATED);
              } else if (awaitsCalculation || calculated.isEmpty()) {
                doubtful++;
              }
            });
    uncalculated +=
        row.formulas().stream().mapToObj(cells::get).filter(Sheet.UNCALCULATED::equals).count();
    int own = cells.size();
    for (CellRange range : mergesByTop.getOrDefault(row.number(), List.of())) {
      String text = cells.get(range.left());
      if (text != null) {
        openMerges.put(range, text);
      }
    }
    openMerges.keySet().removeIf(range -> range.bottom() < row.number());
    // Filling a row that has no cell of its own would repeat the row above.
    if (own > 0) {
      openMerges.forEach(
          (range, text) ->
              fill(cells, range, text, belowTitles && (own > 1 || openMerges.size() > 1)));
    }
    belowTitles |= own > 1;
  }

  /** A title that spans the table must not come to look like a header or a row. */
  private void fill(Map<Integer, String> cells, CellRange range, String text, boolean across) {
    for (int column = range.left(); column <= (across ? range.right() : range.left()); column++) {
      filled += cells.putIfAbsent(column, text) == null ? 1 : 0;
    }
  }

  /** Says what was changed, once all rows have been seen. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    totals.forEach(
        range ->
            notes.add(
                "row " + range.top() + " skipped, since its table declares it to hold totals"));
    if (filled > 0) {
      notes.add(Text.count(filled, "merged cell") + " given the value of their range");
    }
    String remedy = "; a spreadsheet program calculates them when it saves the workbook";
    if (uncalculated > 0) {
      notes.add(
          Notes.warning("found no value for " + Text.count(uncalculated, "formula") + remedy));
    }
    if (doubtful > 0) {
      notes.add(
          Notes.warning(
              "the 0 of "
                  + Text.count(doubtful, "formula")
                  + " may never have been calculated"
                  + remedy));
    }
    return notes;
  }
}
