package org.rfdgm.input.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * The one place that opens text. Opening makes one pass that settles the encoding and measures the
 * file, so that a reader can refuse what will not fit before it stores anything. A workbook's sheet
 * opens as tab-separated text, with one line for each row.
 */
@Internal
public final class TextFile implements DataFile {
  /** Takes a line, without its ending, and its number from 1. */
  public interface LineHandler {
    void accept(long number, String line);
  }

  private interface Source {
    InputStream open() throws IOException;
  }

  /** Counts a text's lines and characters, and refuses what is past a limit. */
  private static final class Size implements LineScanner.Pieces {
    private final long limit;
    private long ended;
    private long characters;
    private long length;
    private int zero = -1;
    private boolean newBlock = true;

    Size(long limit) {
      this.limit = limit;
    }

    @Override
    public boolean accept(String block, int from, int to, boolean endsLine) {
      if (newBlock) {
        zero = block.indexOf(0);
        characters += block.length();
        if (characters > limit) {
          throw new BadInputException(
              String.format(Locale.ROOT, "unzips to more than the limit of %,d bytes", limit));
        }
        Limits.requireHeap("its longest line", (double) length * BYTES_PER_CHARACTER_OF_A_LINE);
      }
      length += to - from;
      if (zero >= 0 && zero < to) {
        throw new BadInputException("is not text: line " + (ended + 1) + " holds a zero byte");
      }
      if (length > Limits.LINE_CHARACTERS) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "line %d is longer than the limit of %,d characters",
                ended + 1,
                Limits.LINE_CHARACTERS));
      }
      if (endsLine) {
        ended++;
        length = 0;
      }
      newBlock = !endsLine;
      return true;
    }

    long lines() {
      return length > 0 ? ended + 1 : ended;
    }
  }

  private static final int BUFFER = 1 << 16;
  private static final int LEAST_HEAD_LINES = 20;

  /** While the layout is told, every cell of the first lines is an object. */
  private static final int BYTES_PER_CHARACTER_OF_THE_HEAD = 12;

  private static final int BYTES_PER_CHARACTER_OF_A_LINE = 8;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  /** How accents and curly quotes look when read so. One id would then be read as two. */
  private static final Pattern UTF_8_AS_WINDOWS_1252 =
      Pattern.compile("[\\xc2\\xc3][\\xa0-\\xbf]|\\xe2\\u20ac");

  private final Path path;
  private final @Nullable String sheet;
  private final int header;
  private final Source source;
  private final Charset charset;
  private final Size size;
  private final List<String> notes;

  private TextFile(Path path, Charset charset, long limit, List<String> notes) throws IOException {
    this.path = path;
    this.sheet = null;
    this.header = 0;
    this.source = () -> bytes(path);
    this.charset = charset;
    this.notes = notes;
    this.size = measure(limit);
  }

  private TextFile(Path path, Workbook.Contents sheet) throws IOException {
    this.path = path;
    this.sheet = sheet.name();
    this.header = sheet.header();
    this.source = () -> new ByteArrayInputStream(sheet.text());
    this.charset = StandardCharsets.UTF_8;
    this.notes = sheet.notes().stream().map(note -> Notes.at(name(path), note)).toList();
    this.size = measure(Limits.FILE_BYTES);
  }

  /** Opens a data file, or a workbook's first sheet that holds a table. */
  public static TextFile open(Path path) {
    return open(path, null, false);
  }

  /**
   * Opens a data file, or the sheet of a workbook that has this name or number. With {@code
   * former}, a sheet is read as version 0.2.0 did.
   */
  public static TextFile open(Path path, @Nullable String sheet, boolean former) {
    try {
      requireFile(path, Limits.FILE_BYTES);
      if (Workbook.recognizes(path)) {
        return new TextFile(path, Workbook.read(path, sheet, former, Workbook.UNPACKED_BYTES));
      }
      if (sheet != null) {
        throw new BadInputException("is not an .xlsx workbook, so remove the key `sheet`");
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (BadInputException e) {
      throw e.at(name(path));
    }
    return open(path, Limits.FILE_BYTES);
  }

  /** Opens a text file that may hold {@code limit} bytes after unzipping. */
  public static TextFile open(Path path, long limit) {
    try {
      requireFile(path, limit);
      Charset marked;
      try (InputStream in = bytes(path)) {
        marked = Signatures.charset(in.readNBytes(Signatures.LENGTH));
      }
      return marked == null ? unmarked(path, limit) : new TextFile(path, marked, limit, List.of());
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (BadInputException e) {
      throw e.at(name(path));
    }
  }

  /** Returns a path as messages show it: from the working folder, if it lies below that. */
  public static String name(Path path) {
    Path here = Path.of("").toAbsolutePath();
    boolean below = path.startsWith(here) && !path.equals(here) && here.getParent() != null;
    return Text.inert((below ? here.relativize(path) : path).toString());
  }

  @Override
  public String name() {
    return name(path);
  }

  /** Says whether this is a workbook's sheet, whose delimiter and decimal mark are known. */
  public boolean isSheet() {
    return sheet != null;
  }

  /** Returns the number of lines, blank ones included. */
  public long lines() {
    return size.lines();
  }

  public long characters() {
    return size.characters;
  }

  /** Returns the line that the file declares to be its header, or 0. */
  public int declaredHeader() {
    return header;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public BadInputException error(long line, String problem) {
    String place = sheet == null ? ", line " : ", sheet " + Text.quote(sheet) + ", row ";
    return new BadInputException(name() + place + line + ": " + problem);
  }

  /** Words a failure of {@link #reader()}. */
  public BadInputException error(IOException cause) {
    return unreadable(path, cause);
  }

  /** Streams every line. Lines end in LF, CRLF or CR. */
  public void forEachLine(LineHandler handler) {
    read(Long.MAX_VALUE, handler);
  }

  /** Returns up to {@code count} lines from the top, for telling the layout. */
  public List<String> head(int count) {
    List<String> lines = new ArrayList<>();
    read(count, (number, line) -> lines.add(line));
    return lines;
  }

  /** As {@link #head(int)}, with fewer lines if they would hold more than so many characters. */
  public List<String> head(int count, int characters) {
    long meanLength = Math.max(1, characters() / Math.max(1, lines()));
    List<String> head =
        head((int) Math.max(LEAST_HEAD_LINES, Math.min(count, characters / meanLength)));
    Limits.requireHeap(
        "telling the layout of " + name(),
        BYTES_PER_CHARACTER_OF_THE_HEAD * (double) head.stream().mapToLong(String::length).sum());
    return head;
  }

  /** Returns the whole text, with LF ending each line. */
  public String text() {
    Limits.requireHeap("reading " + name(), 4.0 * (double) characters());
    StringBuilder text = new StringBuilder();
    forEachLine((number, line) -> text.append(line).append('\n'));
    return text.toString();
  }

  /** Returns the text after any byte-order mark, for a library's parser. The caller closes it. */
  public BufferedReader reader() throws IOException {
    // Given a decoder rather than a charset, the reader reports bad bytes instead of hiding them.
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(source.open(), charset.newDecoder()), BUFFER);
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  private void read(long count, LineHandler handler) {
    StringBuilder start = new StringBuilder();
    long[] number = {0};
    try (InputStream in = source.open()) {
      LineScanner.scan(
          new TextBlocks(in, charset),
          (block, from, to, endsLine) -> {
            if (!endsLine) {
              start.append(block, from, to);
              return true;
            }
            String line =
                start.isEmpty()
                    ? block.substring(from, to)
                    : start.append(block, from, to).toString();
            start.setLength(0);
            handler.accept(++number[0], withoutMarks(line));
            return number[0] < count;
          });
      if (number[0] < Math.min(count, lines())) {
        handler.accept(lines(), withoutMarks(start.toString()));
      }
    } catch (IOException e) {
      throw error(e);
    }
  }

  /** Files joined with cat or copy keep these marks at the seams. */
  private static String withoutMarks(String line) {
    int start = 0;
    while (start < line.length()
        && (line.charAt(start) == BYTE_ORDER_MARK || line.charAt(start) == DOS_END_OF_FILE)) {
      start++;
    }
    return line.substring(start);
  }

  private static TextFile unmarked(Path path, long limit) throws IOException {
    try {
      return new TextFile(path, StandardCharsets.UTF_8, limit, List.of());
    } catch (CharacterCodingException e) {
      String note = name(path) + " is not UTF-8; read as Windows-1252";
      TextFile file = new TextFile(path, Charset.forName("windows-1252"), limit, List.of(note));
      file.forEachLine(
          (number, line) -> {
            if (UTF_8_AS_WINDOWS_1252.matcher(line).find()) {
              throw new BadInputException(
                  "mixes encodings: line "
                      + number
                      + " is UTF-8 and other text is not; save it all as UTF-8");
            }
          });
      return file;
    }
  }

  private static void requireFile(Path path, long limit) throws IOException {
    if (!Files.exists(path)) {
      throw new BadInputException("no such file");
    }
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.isDirectory(path) ? "is a folder, not a file" : "is not a regular file");
    }
    Limits.require("bytes", Files.size(path), limit);
  }

  private Size measure(long limit) throws IOException {
    Size size = new Size(limit);
    try (InputStream in = source.open()) {
      LineScanner.scan(new TextBlocks(in, charset), size);
    }
    return size;
  }

  private static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
    try {
      in.mark(2);
      boolean zipped = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return zipped ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static BadInputException unreadable(Path path, IOException cause) {
    // An interrupt closes the file that is being read.
    Cancellation.check();
    return new BadInputException(name(path) + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return "is damaged, or not in UTF-8, UTF-16 or Windows-1252; save it as UTF-8";
    }
    if (cause instanceof ZipException || cause instanceof EOFException) {
      return "the gzip data is damaged or cut short; fetch or zip the file again";
    }
    return "cannot be read: " + Text.reason(cause);
  }
}
