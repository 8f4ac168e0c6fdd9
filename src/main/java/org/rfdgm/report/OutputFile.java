package org.rfdgm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rfdgm.util.Text;

/**
 * Writes a file, with its text in UTF-8, so that a reader finds the old one or the new one, never a
 * part.
 */
final class OutputFile {
  /** Produces a file's text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Produces a file's bytes. */
  interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  static void write(Path file, Content content) {
    writeBytes(
        file,
        bytes -> {
          // Unlike Files.newBufferedWriter, this does not throw on half a surrogate pair in an id.
          try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8))) {
            content.writeTo(out);
          }
        });
  }

  static void writeBytes(Path file, Bytes content) {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
        content.writeTo(out);
      }
      Files.move(partial, file, ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, partial, e);
    } catch (UncheckedIOException e) {
      throw failure(file, partial, requireNonNull(e.getCause()));
    }
  }

  private static UncheckedIOException failure(Path file, Path partial, IOException cause) {
    try {
      Files.deleteIfExists(partial);
    } catch (IOException also) {
      cause.addSuppressed(also);
    }
    return new UncheckedIOException(
        "cannot write "
            + file
            + " ("
            + Text.reason(cause)
            + "); check the folder's permissions and free space",
        cause);
  }
}
