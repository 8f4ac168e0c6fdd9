package org.rfdgm.input.text;

import static org.rfdgm.input.text.WorkbookParts.attribute;
import static org.rfdgm.input.text.WorkbookParts.isSet;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.WorkbookParts.Link;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** Opens an .xlsx workbook and picks one of its sheets. No formula is ever calculated. */
final class Workbook {
  /**
   * One sheet as tab-separated UTF-8, with what the summary should say about it.
   *
   * @param header the row that the sheet declares to be its table's header, or 0
   */
  record Contents(String name, byte[] text, int header, List<String> notes) {}

  private record Entry(String name, String part, boolean visible) {}

  static final long UNPACKED_BYTES = 1L << 30;

  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");

  private final WorkbookParts parts;
  private final boolean former;
  private final List<Entry> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  private Workbook(WorkbookParts parts, boolean former) throws IOException, XMLStreamException {
    this.parts = parts;
    this.former = former;
    List<Link> links = parts.links(parts.main());
    parts.read(
        parts.main(),
        (element, xml) -> {
          switch (element) {
            case "sheet" -> addSheet(xml, links);
            case "workbookPr" -> from1904 |= isSet(xml, "date1904");
            case "calcPr" ->
                awaitsCalculation =
                    isSet(xml, "fullCalcOnLoad")
                        || List.of("0", "false").contains(attribute(xml, "calcCompleted"));
            default -> {}
          }
          return true;
        });
    parts.read(
        linked(links, "sharedStrings"),
        (element, xml) -> !element.equals("si") || strings.add(plain(WorkbookParts.string(xml))));
    readStyles(linked(links, "styles"));
  }

  static boolean recognizes(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return Signatures.isZip(in.readNBytes(Signatures.LENGTH));
    }
  }

  /**
   * Reads the sheet with this name or number, or else the first visible one with a table.
   *
   * @param former whether to ignore what version 0.2.0 did
   */
  static Contents read(Path path, @Nullable String wanted, boolean former, long limit) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      Workbook book = new Workbook(new WorkbookParts(zip, limit), former);
      Entry entry = wanted == null ? book.firstTable() : book.named(wanted);
      List<String> notes = new ArrayList<>();
      notes.add(
          "read the sheet "
              + Text.quote(entry.name())
              + (wanted == null && book.sheets.size() > 1 ? "; " + book.choice() : ""));
      Sheet sheet = new Sheet(book, entry.part());
      SheetDeclarations declared = former ? new SheetDeclarations() : SheetDeclarations.of(sheet);
      byte[] text = SheetText.of(sheet, declared, limit);
      notes.addAll(declared.notes());
      return new Contents(entry.name(), text, declared.header(), notes);
    } catch (BadInputException | CancellationException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // A broken part shows in a number that does not parse, or an index that leads nowhere.
      throw new BadInputException(
          "is a damaged workbook or zip archive; save it again as .xlsx or CSV", e);
    }
  }

  static void requireWithin(long bytes, long limit) {
    if (bytes > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "unpacks to more than the limit of %,d bytes; save it as CSV", limit));
    }
  }

  WorkbookParts parts() {
    return parts;
  }

  /** Says whether the workbook declares that the values of its formulas are still to be found. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /** Returns the text of a cell, from its attributes t and s and its value. */
  String text(String type, String style, String value) {
    if (value.isBlank()) {
      return "";
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    CellFormat format = index < styles.size() ? styles.get(index) : CellFormat.NUMBER;
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value.strip()));
      case "b" -> value.equals("1") || value.equalsIgnoreCase("true") ? "TRUE" : "FALSE";
      case "d" ->
          format.clock() && !format.date()
              ? value.replaceFirst("^(1899|1900|1904)-.*T", "")
              : value;
      case "", "n" -> format.text(new BigDecimal(value.strip()), from1904);
      default -> plain(value);
    };
  }

  private String plain(String text) {
    String whole = former ? text : WorkbookParts.unescaped(text);
    return Cells.trimmed(BREAKS.matcher(whole).replaceAll(" ").replace("\0", ""));
  }

  private void addSheet(XMLStreamReader xml, List<Link> links) {
    String part =
        links.stream()
            .filter(link -> link.id().equals(attribute(xml, "id")))
            .map(Link::part)
            .filter(parts::has)
            .findFirst()
            .orElse("");
    sheets.add(
        new Entry(
            WorkbookParts.unescaped(attribute(xml, "name")),
            part,
            List.of("", "visible").contains(attribute(xml, "state"))));
  }

  private String linked(List<Link> links, String type) {
    return links.stream()
        .filter(link -> link.type().equals(type))
        .map(Link::part)
        .findFirst()
        .orElse(WorkbookParts.resolve(parts.main(), type + ".xml"));
  }

  /** The codes come first. Of the lists that follow, only cellXfs is for cells. */
  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<Integer, CellFormat> coded = new HashMap<>();
    boolean[] ofCells = {false};
    parts.read(
        part,
        (element, xml) -> {
          String number = attribute(xml, "numFmtId");
          int id = number.isEmpty() ? 0 : Integer.parseInt(number);
          if (element.equals("numFmt")) {
            coded.putIfAbsent(id, CellFormat.of(attribute(xml, "formatCode")));
          } else if (element.endsWith("Xfs")) {
            ofCells[0] = element.equals("cellXfs");
          } else if (element.equals("xf") && ofCells[0]) {
            styles.add(
                coded.getOrDefault(
                    id,
                    former && CellFormat.isEastAsian(id)
                        ? CellFormat.NUMBER
                        : CellFormat.builtIn(id)));
          }
          return true;
        });
  }

  /** Passes over a cover sheet, which has fewer than two rows of several cells. */
  private Entry firstTable() throws IOException, XMLStreamException {
    for (int least = 2; least > 0; least--) {
      for (Entry entry : sheets) {
        if (entry.visible() && new Sheet(this, entry.part()).fills(least)) {
          return entry;
        }
      }
    }
    throw new BadInputException("has no visible sheet with data; " + choice());
  }

  private Entry named(String wanted) {
    for (Entry sheet : sheets) {
      if (Cells.trimmed(sheet.name()).equalsIgnoreCase(Cells.trimmed(wanted))) {
        return sheet;
      }
    }
    if (wanted.matches("[1-9][0-9]{0,5}") && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    throw new BadInputException(
        "has no sheet " + Text.quote(wanted) + "; " + Spelling.advice(wanted, names()));
  }

  private String choice() {
    return "the key `sheet` chooses from " + Spelling.listed(names());
  }

  private List<String> names() {
    return sheets.stream().map(Entry::name).toList();
  }
}
