package org.rfdgm.input.network;

import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/**
 * One line of a {@link NetworkFile}, whose cells are found by what they hold.
 *
 * @param widest the most cells that a line of this file should have
 */
record NetworkRow(List<String> cells, List<NetworkField> layout, int widest, NetworkCells format) {
  static String remedy(List<NetworkField> example) {
    return "say what each column holds, as in columns = " + NetworkField.written(example);
  }

  /** Tells whether the layout has this column and the line fills it. */
  boolean has(NetworkField field) {
    int column = layout.indexOf(field);
    return column >= 0 && column < cells.size() && !cells.get(column).isEmpty();
  }

  String text(NetworkField field) {
    if (cells.size() > widest) {
      throw error(
          "has "
              + cells.size()
              + " cells where other lines have "
              + widest
              + " (an id with a blank or separator in it needs quotes)");
    }
    if (!has(field)) {
      throw error("has nothing in the column " + field.word());
    }
    return cells.get(layout.indexOf(field));
  }

  String id(NetworkField field) {
    String id = text(field);
    if (NetworkCells.isMissing(id)) {
      throw unreadable(field, "an id");
    }
    return id;
  }

  /** Returns the text of a number, with a point for a decimal comma. */
  String decimal(NetworkField field) {
    return format.withPoint(text(field));
  }

  double number(NetworkField field) {
    double number = NetworkCells.number(decimal(field));
    if (Double.isNaN(number)) {
      throw unreadable(field, "a number such as 1234.5");
    }
    return number;
  }

  /** Reads the weight of the link that was added last, strictly if the user named the column. */
  void weigh(LinkList links, boolean named) {
    if (has(NetworkField.WEIGHT) && !links.isSelfLoop(links.size() - 1)) {
      String text = decimal(NetworkField.WEIGHT);
      links.offerWeight(text, named ? weight() : NetworkCells.number(text));
    }
  }

  double weight() {
    double weight = number(NetworkField.WEIGHT);
    if (weight <= 0) {
      throw unreadable(NetworkField.WEIGHT, "a positive number");
    }
    return weight;
  }

  BadInputException unreadable(NetworkField field, String wanted) {
    return error(
        "has " + Text.quote(text(field)) + " for " + field.word() + ", which is not " + wanted);
  }

  BadInputException error(String problem) {
    return new BadInputException(
        Text.quote(String.join(" ", cells))
            + " "
            + problem
            + "; mend the line, or set columns if the layout is not "
            + NetworkField.written(layout));
  }
}
