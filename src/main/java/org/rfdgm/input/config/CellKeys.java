package org.rfdgm.input.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Internal;

/**
 * The keys that say how the cells of a table or a network's file are read. What is null is found
 * from the file.
 */
@Internal
public record CellKeys(
    @Nullable Delimiter delimiter, @Nullable Boolean header, Numerals.@Nullable Mark mark) {

  public static CellKeys read(Section block) {
    return read(block, block.get("header").flagOrAuto());
  }

  /** As {@link #read(Section)}, for a reader that understands more values of {@code header}. */
  public static CellKeys read(Section block, @Nullable Boolean header) {
    return new CellKeys(delimiter(block.get("delimiter")), header, mark(block.get("decimal")));
  }

  /** Opens the block's {@code file}, or the {@code sheet} of it. */
  public static TextFile open(Section block) {
    return open(block, block.get("file").path(), "sheet");
  }

  /** Opens a file, or the sheet of it that the block names under this key. */
  public static TextFile open(Section block, Path file, String sheetKey) {
    ConfigEntry sheet = block.find(sheetKey);
    return TextFile.open(file, sheet == null ? null : sheet.text(), block.readsAsFormerly());
  }

  private static @Nullable Delimiter delimiter(ConfigEntry setting) {
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter.isWritten(setting.text())) {
        return delimiter;
      }
    }
    if (!setting.is("auto")) {
      throw setting.expected("auto, comma, semicolon, tab, bar or blanks");
    }
    return null;
  }

  private static Numerals.@Nullable Mark mark(ConfigEntry setting) {
    if (setting.is(".") || setting.is("point")) {
      return Numerals.Mark.POINT;
    }
    if (setting.is(",") || setting.is("comma")) {
      return Numerals.Mark.COMMA;
    }
    if (!setting.is("auto")) {
      throw setting.expected("auto, point or comma");
    }
    return null;
  }
}
