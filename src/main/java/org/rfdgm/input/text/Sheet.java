package org.rfdgm.input.text;

import static org.rfdgm.input.text.WorkbookParts.attribute;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams the rows of one sheet as they are stored. */
record Sheet(Workbook book, String part) {
  /** What a formula without a value shows. */
  static final String UNCALCULATED = "#NOT_CALCULATED!";

  /**
   * A row's cells that are not empty, by column.
   *
   * @param formulas the columns whose cells a formula fills
   * @param zeros those of them whose stored value is 0
   */
  record Row(int number, NavigableMap<Integer, String> cells, BitSet formulas, BitSet zeros) {}

  Sheet {
    if (part.isEmpty()) {
      throw new IllegalArgumentException("a sheet is listed and not there");
    }
  }

  /** Passes on the rows until the action returns false, and then the ranges of merged cells. */
  void read(Predicate<Row> action, Consumer<CellRange> merged)
      throws IOException, XMLStreamException {
    int[] number = {0};
    List<CellRange> arrays = new ArrayList<>();
    book.parts()
        .read(
            part,
            (element, xml) -> {
              if (element.equals("mergeCell")) {
                merged.accept(CellRange.of(attribute(xml, "ref")));
              }
              if (!element.equals("row")) {
                return true;
              }
              String given = attribute(xml, "r");
              number[0] = given.isEmpty() ? number[0] + 1 : Integer.parseInt(given);
              arrays.removeIf(range -> range.bottom() < number[0]);
              return action.test(row(number[0], xml, arrays));
            });
  }

  /** Says whether so many rows have at least so many cells. */
  boolean fills(int least) throws IOException, XMLStreamException {
    int[] rows = {0};
    read(row -> row.cells().size() < least || ++rows[0] < least, range -> {});
    return rows[0] == least;
  }

  /** The formula of one of the {@code arrays} stands in its first cell only. */
  private Row row(int number, XMLStreamReader xml, List<CellRange> arrays)
      throws XMLStreamException {
    Row row = new Row(number, new TreeMap<>(), new BitSet(), new BitSet());
    int column = -1;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("row")) {
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        String place = attribute(xml, "r");
        column = place.isEmpty() ? column + 1 : CellRange.column(place);
        addCell(row, column, xml, arrays);
      }
    }
    return row;
  }

  private void addCell(Row row, int column, XMLStreamReader xml, List<CellRange> arrays)
      throws XMLStreamException {
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    String value = null;
    boolean formula =
        !arrays.isEmpty()
            && arrays.stream().anyMatch(range -> range.contains(row.number(), column));
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("c")) {
      switch (xml.isStartElement() ? xml.getLocalName() : "") {
        case "v" -> value = xml.getElementText();
        case "is" -> {
          value = WorkbookParts.string(xml);
          type = "str";
        }
        case "f" -> {
          formula = true;
          if (attribute(xml, "t").equals("array")) {
            arrays.add(CellRange.of(attribute(xml, "ref")));
          }
        }
        default -> {}
      }
    }
    String text = value == null ? "" : book.text(type, style, value);
    if (formula && text.isEmpty() && (value == null || !type.equals("str"))) {
      text = UNCALCULATED;
    }
    if (!text.isEmpty()) {
      row.cells().put(column, text);
      row.formulas().set(column, formula);
      row.zeros().set(column, formula && ("0".equals(value) || "0.0".equals(value)));
    }
  }
}
