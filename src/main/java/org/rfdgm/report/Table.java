package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;

import java.util.List;

/**
 * A table of a page.
 *
 * @param name a word for it, which is its CSS class
 * @param rows a line break in a cell starts a second, fainter line, as for a range
 */
record Table(String name, List<String> header, List<List<String>> rows) {
  /** Returns the table in a box that scrolls by itself in a narrow window. */
  Markup markup() {
    Markup head = element("thead", element("tr", Markup.each("th", header)));
    Markup body = element("tbody", Markup.join(rows.stream().map(Table::row).toList()));
    Markup table = element("table", Markup.join(List.of(head, body)));
    return element("div", table, "class", "table " + name, "tabindex", "0");
  }

  private static Markup row(List<String> cells) {
    return element("tr", Markup.join(cells.stream().map(Table::cell).toList()));
  }

  private static Markup cell(String text) {
    String[] lines = text.split("\n", 2);
    Markup first = Markup.text(lines[0]);
    return element(
        "td",
        lines.length == 1
            ? first
            : Markup.join(List.of(first, element("small", Markup.text(lines[1])))));
  }
}
