package org.rfdgm.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
