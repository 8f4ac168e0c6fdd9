package org.rfdgm.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;

/** A table as people save it gives the bits of the clean one, or a message. "/" ends a line. */
class TableFormsTest {
  private static final String CLEAN = "a,b,y/1.234,2000,3/-4.5,0,6/7,8.25,9";

  private Folder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new Folder(path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a;b;y/1,234;2000;3/-4,5;0;6/7;8,25;9",
        "a;b;y/1,234;2.000;3/-4,5;0;6/7;8,25;9",
        "a;b;y/1,234;2 000;3/-4,5;0;6/7;8,25;9",
        "a,b,y/\"1,234\",2000,3/\"-4,5\",0,6/7,\"8,25\",9",
        "a,b,y/1.234,\"2,000\",3/-4.5,0,6/7,8.25,9",
        "a\tb\ty/1,234\t2000\t3/-4,5\t0\t6/7\t8,25\t9",
        "a|b|y/1.234|2000|3/-4.5|0|6/7|8.25|9",
        "   a    b  y/1.234 2000  3/ -4.5 \t 0  6/ 7 8.25\t9 ",
        "a b y/1,234 2000 3/-4,5 0 6/7 8,25 9",
        " \"a\" , \"B\" , \"Y\" / \"1.234\" , 2e3 ,+3/−4.5,0.,6\u00a0/7.0,8.25,９",
        "Sales, by shop//a,b,y//1.234,2000,3/ /,,/-4.5,0,6/7,8.25,9//",
        "Report,2020,/,,/a,b,y/kg,m,s/1.234,2000,3/-4.5,0,6/7,8.25,9",
        "The \"best data/More/titles/than/rows/a;b;y/1.234;2000;3/-4.5;0;6/7;8.25;9",
        "sep=,/a,b,y,/1.234,2000,3,/-4.5,0,6,/7,8.25,9,",
        "a,b,y/1.234,2000,3,/-4.5,0,6,/7,8.25,9,",
        "# made today/a,b,y/1.234,2000,3/#1,1,1/-4.5,0,6/a,b,y/7,8.25,9",
        "1.234,2000,3/-4.5,0,6/7,8.25,9",
        " a | b | y/---+---+---/ 1.234 | 2000 | 3/ -4.5 | 0 | 6/ 7 | 8.25 | 9/(3 rows)",
        "3 qid:1 1:1.234 2:2000/6 qid:1 1:-4.5/9 qid:2 1:7 2:8.25",
        "a,b,y/123.4%,\"$2,000.00\",3/-450%,$0,6/700%,$8.25,9",
        "Three rows of data/1.234 2000 3/-4.5 0 6/7 8.25 9",
        "3 1:1.234 2:2000/6 1:-4.5 # no b/9 2:8.25 1:7",
        "3 0:1.234 1:2000/6 0:-4.5/9 0:7 1:8.25"
      })
  void aSavedFormGivesTheCleanProblem(String form) {
    byte[] clean = bits(CLEAN, "target = 3");
    assertThat(bits(form, form.contains(":") ? "" : "target = 3")).isEqualTo(clean);
    if (form.toLowerCase(Locale.ROOT).contains("y")) {
      assertThat(bits(form, "target = y, features = [A, b]")).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+---+---+---+/| a | b | y |/+---+---+---+/| 1.234 | 2000 | 3 |/| -4.5 | 0 | 6 |/| 7 | 8.25 | 9 |/+---+---+---+",
        " a b y/0 1.234 2000 3/1 -4.5 0 6/2 7 8.25 9",
        "Unnamed: 0,a,b,y/0,1.234,2000,3/1,-4.5,0,6/2,7,8.25,9",
        ",a,b,y/p,1.234,2000,3/q,-4.5,0,6/r,7,8.25,9/Average,1.245,669.42,6",
        "# a b y/1.234 2000 3/-4.5 0 6/7 8.25 9",
        ",a,b,y/0,1.234,2000,3/1,-4.5,0,6/2,7,8.25,9",
        "\"a\" \"b\" \"y\"/\"1\" 1.234 2000 3/\"2\" -4.5 0 6/\"3\" 7 8.25 9",
        "y,2019,2020/3,1.234,2000/6,-4.5,0/9,7,8.25",
        "a,a,y/?,1,1/1.234,2000,3/1,NA,1/-4.5,0,6/1,1,/7,8.25,9"
      })
  void theTargetsNamePointsToAnUnusualHeader(String form) {
    assertThat(bits(form, "target = y, missing = drop")).isEqualTo(bits(CLEAN, "target = y"));
  }

  @Test
  void textColumnsDoNotDisturbTheLayout() {
    String form = "note,a,b,y/\"two/lines; 1, 2\",1.234,2000,3/Plant 12 13 14,-4.5,0,6/#7,7,8.25,9";
    assertThat(bits(form, "target = y, ignore = note")).isEqualTo(bits(CLEAN, "target = y"));
    String gappy = "ann,?,?,1/bob,1.234,2000,3/eve,-4.5,0,6/joe,7,8.25,9";
    assertThat(bits(gappy, "target = 4, ignore = 1, missing = drop"))
        .isEqualTo(bits(CLEAN, "target = y"));
  }

  @Test
  void aClosingRowThatIsNoAverageIsRefusedUntilTheKeySettlesIt() {
    String form = ",a,b,y/p,1.234,2000,3/q,-4.5,0,6/Average,7,8.25,9";
    assertRefused(() -> bits(form, "target = y"), "line 4 ~ problem.totals = skip ~ or keep");
    assertThat(bits(form, "target = y, totals = keep")).isEqualTo(bits(CLEAN, "target = y"));
    assertThat(bits(form, "target = y, totals = skip"))
        .isEqualTo(bits("a,b,y/1.234,2000,3/-4.5,0,6", "target = y"));
  }

  @Test
  void keysSettleWhatTheFileLeavesOpen() {
    String doubtful = "a;y/1,234;1/2;3";
    assertRefused(() -> bits(doubtful, "target = y"), "line 2 ~ \"1,234\" is ambiguous ~ decimal");
    assertThat(bits(doubtful, "target = y, decimal = comma"))
        .isEqualTo(bits("1.234,1/2,3", "target = 2"));
    assertThat(bits(doubtful, "target = y, decimal = point"))
        .isEqualTo(bits("1234,1/2,3", "target = 2"));
    assertThat(bits("0,1/5,1/2,3", "target = 2, header = true"))
        .isEqualTo(bits("5,1/2,3", "target = 2"));
    assertThat(bits("y/1,5/2,5", "target = y, delimiter = \";\""))
        .isEqualTo(bits("1.5/2.5", "target = 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,y/1,2/?,3/4,5          | target = y               | line 3 ~ column "a" ~ missing = drop
          a,y/oops,2/1,3/4,5       | target = y               | line 2 ~ "oops" is not a finite number
          a,y/1,2/1e999,3          | target = y               | line 3 ~ finite
          a,y/1,2/2d,3/4,5         | target = y               | line 3 ~ "2d"
          a,y/1,2/10²,3/4,5        | target = y               | line 3 ~ not a finite number
          a,y/1,2/#REF!,3/4,5      | target = y               | line 3 ~ #REF!
          n,a,y/bob,1,2/eve,2,3    | target = y               | line 2 ~ column "n" ~ `ignore`
          a,y/1,cat/2,dog          | target = y               | line 2 ~ logistic, hinge or softmax
          a,b,y/1,2,3/4,5/6,7,8    | target = y               | line 3 ~ 2 cells ~ header (line 1) has 3
          a,y/1,5,2/2,5,3          | target = 2               | line 2 ~ 3 cells
          1,2/3,4,5/6,7,8          | target = 2               | line 1 ~ 2 cells
          x,2,3/4,5,6/7,8,9        | target = 3               | line 1 ~ problem.header
          0,1,2/4.5,5,6/7,8,9      | target = 3               | line 1 ~ numbers the columns
          a;y/1.5;2/2,5;3          | target = y               | line 3 ~ "1.5" on line 2
          a,y/1,2/"3,4/5,6         | target = y               | line 3 ~ quote
          n,y/a,1/b,2/Total,9      | target = y, ignore = n   | line 4 ~ totals
          a,y/1,2                  | target = z               | problem.target ~ no column "z" ~ "y"
          1,2/3,4                  | target = y               | no header was found
          a,y/1,2                  | target = 3               | from 1 to 2
          a,a,y/1,2,3              | target = y, features = a | columns [1, 2]
          a,y/1,2                  | target = y, features = y | already the target
          a,y                      | target = y               | no rows in ~ data.csv
          a,y/?,1                  | target = y, missing=drop | every row lacks a value
          1 1:2 1:3                | loss = squared           | line 1 ~ twice
          1 1:2/1 1:2/1 x          | loss = squared           | line 3 ~ index:value
          1 9000000:2              | loss = squared           | 9,000,000 features ~ 1,000,000
          1 1:2                    | target = 1               | LIBSVM
          """)
  void aFaultyTableIsRefusedWithThePlaceAndTheRemedy(String form, String keys, String says) {
    assertRefused(() -> bits(form, keys), says);
  }

  @Test
  void theNotesAccountForEveryLine() {
    Configuration loaded =
        load("My title/a;y/1,5;2/?;3/# remark/4;5", "target = y, missing = drop");
    assertThat(String.join("\n", loaded.notes()))
        .contains(
            "semicolon-separated, header on line 2",
            "(line 1: \"My title\")",
            "decimal commas",
            "1 line of comments",
            "2 rows, 1 feature, 2 nodes, 1 row dropped");
  }

  @Test
  void theQuickNumberReaderGivesTheBitsOfTheJdks() {
    Numerals numerals = new Numerals(TextFile.open(folder.write("empty", "")), Numerals.Mark.POINT);
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(63)));
      int point = random.nextInt(digits.length() + 1);
      String cell =
          (k % 2 == 0 ? "-" : "") + digits.substring(0, point) + "." + digits.substring(point);
      assertThat(numerals.parse(cell, 1)).isEqualTo(Double.parseDouble(cell));
    }
  }

  private Configuration load(String form, String keys) {
    folder.write("data.csv", form.replace('/', '\n'));
    return folder.table("file = data.csv, " + keys);
  }

  private byte[] bits(String form, String keys) {
    return Folder.bits(load(form, keys).spec().problem());
  }
}
