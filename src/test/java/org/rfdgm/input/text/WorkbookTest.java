package org.rfdgm.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.input.Folder;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;

class WorkbookTest {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String ROWS =
      "<row r='2'><c r='B2' t='inlineStr'><is><t>a \"b\"\nc</t></is></c><c r='D2' t='b'><v>1</v></c></row>"
          + "<row r='4'><c r='B4'><v>1.234</v></c><c r='C4' t='e'><v>#DIV/0!</v></c></row>"
          + "<row r='5'><c r='B5' s='1'><v>45322.5</v></c><c r='C5' s='2'><v>1.125</v></c>"
          + "<c r='D5' s='3'><f>1+1</f><v>2.0</v></c></row>"
          + "<row r='6'><c r='B6'><f>2+2</f></c></row>";

  @TempDir Path folder;

  /** Writes a synthetic workbook with a cover sheet, and a sheet of these rows. */
  private Path workbook(String rows) throws IOException {
    return zip(
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                + TYPE
                + "sheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='"
                + TYPE
                + "styles+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + OFFICE
                + "'><sheets><sheet name='Cover' sheetId='1' r:id='a'/>"
                + "<sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
            "xl/styles.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/>"
                + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"days\"'/></numFmts><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>",
            "xl/a.xml",
            "<worksheet><sheetData><row r='1'><c r='A1'><v>7</v></c></row></sheetData></worksheet>",
            "xl/b.xml",
            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  @Test
  void theFirstSheetWithATableOpensWithALineForEachRow() throws IOException {
    TextFile sheet = TextFile.open(workbook(ROWS));
    assertThat(sheet.head(9))
        .containsExactly(
            "",
            "\"a \"\"b\"\" c\"\t\tTRUE",
            "",
            "1.234\t#DIV/0!\t",
            "2024-01-31T12:00:00\t27:00:00\t2",
            "#NOT_CALCULATED!\t\t");
    assertThat(String.join("\n", sheet.notes()))
        .contains("sheet \"Data\"", "\"Cover\"", "1 formula");
    assertThat(sheet.error(4, "wrong")).hasMessageEndingWith("sheet \"Data\", row 4: wrong");
    assertThat(new Numerals(sheet, Numerals.Mark.COMMA).parse("1.234", 4)).isEqualTo(1.234);
  }

  /**
   * Opens a synthetic workbook in the Strict form, without styles unless they are among the other
   * parts.
   */
  private TextFile strict(String calculation, String sheet, Map<String, String> others)
      throws IOException {
    Map<String, String> parts = new HashMap<>(others);
    parts.put(
        "xl/workbook.xml",
        "<x:workbook xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'>"
            + "<x:sheets><x:sheet name='S' r:id='a'/></x:sheets><x:calcPr "
            + calculation
            + "/></x:workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='/xl/sheets/S.xml'/></Relationships>");
    parts.put("xl/sheets/S.xml", "<worksheet>" + sheet + "</worksheet>");
    return TextFile.open(zip(parts));
  }

  /** Each row is a list of cells, with = before the stored value of a formula. */
  private static String data(String... rows) {
    StringBuilder xml = new StringBuilder("<sheetData>");
    for (String row : rows) {
      xml.append("<row>");
      for (String cell : row.split(",", -1)) {
        xml.append(
            cell.isEmpty()
                ? "<c/>"
                : cell.startsWith("<")
                    ? cell
                    : cell.startsWith("=")
                        ? "<c><f>A1</f><v>" + cell.substring(1) + "</v></c>"
                        : Numerals.isNumber(cell)
                            ? "<c><v>" + cell + "</v></c>"
                            : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData>";
  }

  @Test
  void escapesIsoDatesAndPhoneticRunsAreUnderstood() throws IOException {
    String sheet =
        data(
            "a_x000D_b,_x005F_x000D_",
            "<c t='d'><v>2024-03-01T09:00:00</v></c>,<c t='s'><v>0</v></c>");
    Map<String, String> strings =
        Map.of(
            "xl/sharedStrings.xml",
            "<sst><si><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></si></sst>");
    assertThat(strict("", sheet, strings).head(9))
        .containsExactly("a b\t_x000D_", "2024-03-01T09:00:00\t東京");
  }

  @Test
  void eastAsianFormatsShowDatesAndTimes() throws IOException {
    String styles =
        "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='[$-411]ggge\"年\"'/><numFmt numFmtId='171' formatCode='0.0E+00'/></numFmts>"
            + "<cellXfs><xf numFmtId='31'/><xf numFmtId='57'/><xf numFmtId='170'/><xf numFmtId='32'/><xf numFmtId='171'/></cellXfs></styleSheet>";
    String sheet =
        data(
            "<c><v>45322</v></c>,<c s='1'><v>45323</v></c>,<c s='2'><v>45324</v></c>,<c s='3'><v>0.25</v></c>,<c s='4'><v>7</v></c>");
    assertThat(strict("", sheet, Map.of("xl/styles.xml", styles)).head(9))
        .containsExactly("2024-01-31\t2024-02-01\t2024-02-02\t06:00:00\t7");
  }

  @Test
  void aColumnOfFormulasThatAwaitCalculationHasNoValues() throws IOException {
    String sheet = data("=0,=0", "=0,=3");
    assertThat(strict("fullCalcOnLoad='1'", sheet, Map.of()).head(9))
        .containsExactly("#NOT_CALCULATED!\t0", "#NOT_CALCULATED!\t3");
    TextFile calculated = strict("", sheet, Map.of());
    assertThat(calculated.head(9)).containsExactly("0\t0", "0\t3");
    assertThat(calculated.notes()).hasSize(1);
    assertThat(strict("", data("=0,=0"), Map.of()).notes())
        .anyMatch(note -> note.matches("warning: .*never have been calculated.*"));
  }

  @Test
  void mergedCellsTakeTheirValueButATitleStaysOne() throws IOException {
    String merges =
        "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A3:A5'/><mergeCell ref='B4:C4'/></mergeCells>";
    assertThat(
            strict("", data("2024,,", "site,a,b", "east,1,2", ",3,", ",,") + merges, Map.of())
                .head(9))
        .containsExactly("2024\t\t", "site\ta\tb", "east\t1\t2", "east\t3\t3");
  }

  @Test
  void aDeclaredTableGivesItsHeaderAndLosesItsTotals() throws IOException {
    Map<String, String> table =
        Map.of(
            "xl/sheets/_rels/S.xml.rels",
            "<Relationships><Relationship Id='t' Type='"
                + OFFICE
                + "/table' Target='../tables/t.xml'/></Relationships>",
            "xl/tables/t.xml",
            "<table ref='A1:C5' totalsRowCount='1'/>");
    strict("", data("row.names,2023,2024", "7,1,3", "8,2,5", "9,4,9", ",=4,=17"), table);
    RunSpec spec = new Folder(folder).table("file = book.xlsx, target = 3").spec();
    assertThat(spec.problem().variables()).containsExactly("2023", "intercept");
    assertThat(Run.prepare(spec).minimizer()).containsExactly(new double[] {2, 1}, within(1e-9));
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    Path file = workbook(ROWS);
    assertThat(TextFile.open(file, "cover", false).head(9)).containsExactly("7");
    assertThat(TextFile.open(file, "2", false).lines()).isEqualTo(6);
    assertRefused(() -> TextFile.open(file, "Date", false), "book.xlsx ~ did you mean \"Data\"");
    Path text = Files.writeString(folder.resolve("rows.csv"), "1,2");
    assertRefused(() -> TextFile.open(text, "Data", false), "remove the key `sheet`");
  }

  @Test
  void whatUnpacksPastTheLimitOrIsBrokenIsRefused() throws IOException {
    Path padded = workbook(ROWS + " ".repeat(100_000));
    assertThat(Files.size(padded)).isLessThan(10_000);
    assertRefused(() -> Workbook.read(padded, null, false, 50_000), "limit of 50,000 bytes");
    Path broken = workbook("<row r='1'><c>");
    assertRefused(() -> TextFile.open(broken), "damaged");
    Path archive = zip(Map.of("rows.csv", "1,2"));
    assertRefused(() -> TextFile.open(archive), "unpack it");
  }
}
