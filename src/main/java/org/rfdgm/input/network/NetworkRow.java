package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.input.time.TimeCell;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * One line of a {@link NetworkFile}, whose cells are found by what they hold.
 *
 * @param widest the most cells that a line of this file should have
 * @param numbered whether the ids are numbers
 */
record NetworkRow(
    TextFile file,
    Line line,
    List<NetworkField> layout,
    int widest,
    boolean numbered,
    ColumnNumbers numbers) {

  /** Returns a cell, which is empty if the layout or the line lacks it. */
  String cell(NetworkField field) {
    int column = layout.indexOf(field);
    return column < 0 ? "" : line.cell(column);
  }

  boolean has(NetworkField field) {
    return !cell(field).isEmpty();
  }

  String text(NetworkField field) {
    if (line.cells().size() > widest) {
      throw error(
          "has "
              + line.cells().size()
              + " cells where other lines have "
              + widest
              + " (an id with a blank or separator in it needs quotes)");
    }
    if (!has(field)) {
      throw error("has nothing in the column " + field.word());
    }
    return cell(field);
  }

  String id(NetworkField field) {
    String id = text(field);
    if (Cells.isMissingId(id) || (numbered && Cells.isMissingNumber(id))) {
      throw unreadable(field, "an id");
    }
    return id;
  }

  double number(NetworkField field) {
    String text = text(field);
    double number = Numerals.isTruth(text) ? Double.NaN : numbers.value(text, line.number());
    if (Double.isNaN(number)) {
      throw unreadable(field, "a number such as 1234.5");
    }
    return number;
  }

  /** Returns a cell for the reader of times. */
  TimeCell time(NetworkField field) {
    String text = text(field);
    return new TimeCell() {
      @Override
      public String text() {
        return text;
      }

      @Override
      public @Nullable BigDecimal exact() {
        return numbers.exact(text, line.number());
      }

      @Override
      public BadInputException error(String problem) {
        return file.error(line.number(), problem);
      }
    };
  }

  /** Reads the weight of the link that was added last, strictly if the user named the column. */
  void weigh(LinkList links, boolean named) {
    if (!has(WEIGHT) || links.isSelfLoop(links.size() - 1) || links.hasWeightFault()) {
      return;
    }
    if (named) {
      links.weighLast(weight());
      return;
    }
    try {
      double weight =
          Numerals.isTruth(cell(WEIGHT)) ? Double.NaN : numbers.value(cell(WEIGHT), line.number());
      links.offerWeight(links.size() - 1, cell(WEIGHT), weight, line.number());
    } catch (BadInputException unclear) {
      links.setWeightsAside(String.valueOf(unclear.getMessage()));
    }
  }

  double weight() {
    double weight = number(WEIGHT);
    if (weight <= 0) {
      throw unreadable(WEIGHT, "a positive number");
    }
    return weight;
  }

  BadInputException unreadable(NetworkField field, String wanted) {
    return error(
        "has " + Text.quote(text(field)) + " for " + field.word() + ", which is not " + wanted);
  }

  BadInputException error(String problem) {
    return file.error(
        line.number(),
        Text.quote(String.join(" ", line.cells()))
            + " "
            + problem
            + "; mend the line, or set columns if the layout is not "
            + NetworkField.written(layout));
  }
}
