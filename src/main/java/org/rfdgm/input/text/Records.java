package org.rfdgm.input.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * The one reader of records, for tables and networks. It joins the lines of a record whose quoted
 * cell holds line breaks, and counts the lines that it leaves out.
 */
@Internal
public final class Records {
  /** How one kind of file writes a record. */
  public interface Syntax {
    /** Says whether a record that starts with this line holds no data. */
    boolean isComment(String line);

    /** Says whether the record goes on in the next line. */
    boolean continues(String line);

    /** Returns the record that starts on this line. */
    Line cut(long number, String record);
  }

  /** The counts of a file's lines that hold no record. */
  public record Skipped(long comments, long blanks) {
    public static final Skipped NONE = new Skipped(0, 0);

    /** Adds lines that a reader passed over. */
    public Skipped plus(long moreComments, long moreBlanks) {
      return new Skipped(comments + moreComments, blanks + moreBlanks);
    }

    public List<String> remarks() {
      List<String> remarks = new ArrayList<>();
      if (comments > 0) {
        remarks.add(Text.count(comments, "line") + " of comments or repeated headers skipped");
      }
      if (blanks > 0) {
        remarks.add(Text.count(blanks, "blank line") + " skipped");
      }
      return remarks;
    }
  }

  private final TextFile file;
  private final Syntax syntax;
  private final long first;
  private final Consumer<Line> action;
  private final StringBuilder open = new StringBuilder();
  private long start;
  private long comments;
  private long blanks;

  private Records(TextFile file, Syntax syntax, long first, Consumer<Line> action) {
    this.file = file;
    this.syntax = syntax;
    this.first = first;
    this.action = action;
  }

  /** Streams the records from line {@code first} on, and returns the counts of the other lines. */
  public static Skipped read(TextFile file, Syntax syntax, long first, Consumer<Line> action) {
    Records records = new Records(file, syntax, first, action);
    file.forEachLine(records::accept);
    records.requireClosed();
    return new Skipped(records.comments, records.blanks);
  }

  /** Returns the records that end within a file's first lines. */
  public static List<Line> sample(TextFile file, Syntax syntax, List<String> head) {
    List<Line> sample = new ArrayList<>();
    Records records = new Records(file, syntax, 1, sample::add);
    for (int k = 0; k < head.size(); k++) {
      records.accept(k + 1, head.get(k));
    }
    if (head.size() == file.lines()) {
      records.requireClosed();
    }
    return sample;
  }

  private void accept(long number, String line) {
    if (!open.isEmpty()) {
      open.append('\n').append(line);
      if (open.length() > Limits.LINE_CHARACTERS) {
        requireClosed();
      } else if (!syntax.continues('"' + line)) {
        deliver(start, open.toString());
        open.setLength(0);
      }
    } else if (number < first) {
      return;
    } else if (line.isBlank()) {
      blanks++;
    } else if (syntax.isComment(line)) {
      comments++;
    } else if (line.indexOf('"') >= 0 && syntax.continues(line)) {
      start = number;
      open.append(line);
    } else {
      deliver(number, line);
    }
  }

  private void deliver(long number, String record) {
    Line line = syntax.cut(number, record);
    if (line.extent() == 0) {
      blanks++;
    } else {
      action.accept(line);
    }
  }

  private void requireClosed() {
    if (!open.isEmpty()) {
      throw file.error(start, "a quote is not closed; close it, or remove it");
    }
  }
}
