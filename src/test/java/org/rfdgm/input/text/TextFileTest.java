package org.rfdgm.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.input.Folder;
import org.rfdgm.util.Limits;

class TextFileTest {
  @TempDir Path path;

  /** The ends fall on every place around the seams between blocks. */
  @Test
  void linesAreThoseOfReadLineWhereverTheyEnd() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      StringBuilder text = new StringBuilder("x".repeat((1 << 16) - 6));
      random.ints(random.nextInt(14), 0, 3).forEach(k -> text.append("\r\ny".charAt(k)));
      TextFile file = open(text.toString().getBytes(StandardCharsets.US_ASCII));
      List<String> lines = text.toString().lines().toList();
      assertThat(file.head(99).equals(lines) && file.lines() == lines.size())
          .as("trial " + trial)
          .isTrue();
      assertThat(file.head(2)).hasSize(Math.min(2, lines.size()));
    }
  }

  @Test
  void aCharacterOnTheSeamBetweenBlocksStaysWhole() {
    for (int before = (1 << 16) - 5; before <= 1 << 16; before++) {
      String line = "x".repeat(before) + Character.toString(0x1F4C8) + "y".repeat(1 << 17) + "€";
      assertThat(open(line.getBytes(StandardCharsets.UTF_8)).head(2).equals(List.of(line)))
          .isTrue();
    }
  }

  @Test
  void aLinePastTheLimitIsRefusedByItsNumber() {
    byte[] text =
        ("a\n" + "1".repeat(Limits.LINE_CHARACTERS + 1) + "\nb")
            .getBytes(StandardCharsets.US_ASCII);
    Folder.assertRefused(() -> open(text), "line 2 is longer than the limit of 50,000,000");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingAndLineEndGivesTheSameLines(String charset, boolean marked) {
    byte[] bytes =
        ((marked ? "\ufeff" : "") + "Zürich €\r\n\rb\nc").getBytes(Charset.forName(charset));
    for (byte[] saved : List.of(bytes, Folder.gzip(bytes))) {
      TextFile file = open(saved);
      assertThat(file.head(9)).containsExactly("Zürich €", "", "b", "c");
      assertThat(file.lines()).isEqualTo(4);
      assertThat(file.notes()).hasSize(charset.startsWith("windows") ? 1 : 0);
    }
  }

  @Test
  void whatIsNotTextIsRefusedWithItsCause() {
    byte[] zipped = Folder.gzip("1 2 3\n".repeat(999).getBytes(UTF_8));
    byte[] mixed = "x\nZürich\nZ_rich".getBytes(UTF_8);
    mixed[mixed.length - 5] = (byte) 0xfc;
    assertRefused(() -> open(mixed), "mixes encodings ~ line 2");
    assertRefused(() -> open(Arrays.copyOf(zipped, zipped.length - 9)), "data.txt ~ cut short");
    assertRefused(() -> open(new byte[] {'P', 'K', 3, 4}), "damaged");
    assertRefused(() -> open("a long first line\nb\0".getBytes(UTF_8)), "line 2 ~ zero byte");
    assertRefused(() -> TextFile.open(path), "folder");
    assertRefused(() -> TextFile.open(path.resolve("absent")), "absent ~ no such file");
  }

  @Test
  void theSizeLimitHoldsAfterUnzipping() {
    Path file = new Folder(path).write("data.gz", Folder.gzip("1\n".repeat(5000).getBytes(UTF_8)));
    assertThat(TextFile.open(file, 10_000).lines()).isEqualTo(5000);
    assertRefused(() -> TextFile.open(file, 9_999), "unzips ~ 9,999 bytes");
  }

  private TextFile open(byte[] bytes) {
    return TextFile.open(new Folder(path).write("data.txt", bytes));
  }
}
