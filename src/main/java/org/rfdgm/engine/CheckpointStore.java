package org.rfdgm.engine;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** A run's {@code checkpoint} folder: the files {@code latest} and {@code previous}. */
@Internal
public final class CheckpointStore {
  private static final long MAGIC = 0x524644474d434b50L; // "RFDGMCKP"
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path folder;
  private final Path latest;
  private final Path previous;
  private final Path partial;

  /** A damaged latest must not push the good previous out. */
  private boolean latestIsDamaged;

  public CheckpointStore(Path folder) {
    this.folder = folder;
    latest = folder.resolve("latest");
    previous = folder.resolve("previous");
    partial = folder.resolve("partial");
  }

  /**
   * Replaces {@code latest} in one step, once the new file is whole and on the disk.
   *
   * @throws UncheckedIOException if that fails, which leaves the earlier checkpoints as they were
   */
  public void write(Checkpoint checkpoint) {
    try {
      Files.createDirectories(folder);
      try (FileChannel file = FileChannel.open(partial, CREATE, TRUNCATE_EXISTING, WRITE)) {
        write(checkpoint, Channels.newOutputStream(file));
        file.force(true);
      }
      if (Files.exists(latest) && !latestIsDamaged) {
        keepAsPrevious();
      }
      Files.move(partial, latest, ATOMIC_MOVE);
      latestIsDamaged = false;
      syncFolder();
    } catch (IOException e) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw new UncheckedIOException(
          "cannot write a checkpoint to "
              + folder
              + " ("
              + Text.reason(e)
              + "); any earlier one is intact, so make room and resume the run",
          e);
    }
  }

  /** Links rather than moves, so that {@code latest} exists at every moment. */
  private void keepAsPrevious() throws IOException {
    Files.deleteIfExists(previous);
    try {
      Files.createLink(previous, latest);
    } catch (UnsupportedOperationException | IOException noHardLinks) {
      Files.move(latest, previous, ATOMIC_MOVE);
    }
  }

  private void syncFolder() {
    try (FileChannel directory = FileChannel.open(folder, READ)) {
      directory.force(true);
    } catch (IOException ignored) {
      // Some systems cannot sync a folder. A lost rename then only leaves the checkpoint before.
    }
  }

  private static void write(Checkpoint checkpoint, OutputStream file) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(new CheckedOutputStream(file, checksum), BUFFER_BYTES));
    out.writeLong(MAGIC);
    out.writeInt(checkpoint.format());
    out.writeInt(checkpoint.round());
    out.writeLong(checkpoint.fingerprint().problem());
    out.writeLong(checkpoint.fingerprint().network());
    out.writeLong(checkpoint.fingerprint().method());
    out.writeInt(checkpoint.monitor().length);
    out.write(checkpoint.monitor());
    out.writeInt(checkpoint.nodes().length);
    for (byte[] node : checkpoint.nodes()) {
      out.writeInt(node.length);
      out.write(node);
    }
    out.flush();
    out.writeInt((int) checksum.getValue());
    out.flush();
  }

  /**
   * Returns the newest whole checkpoint, with a warning for each damaged one passed over, or null
   * if there is none.
   *
   * @throws BadInputException if a later release wrote it
   */
  public @Nullable Checkpoint read(Consumer<String> warnings) {
    for (Path file : List.of(latest, previous)) {
      if (!Files.exists(file)) {
        continue;
      }
      try {
        verify(file);
        return parse(file);
      } catch (IOException e) {
        String cause = e instanceof EOFException ? "it is cut short" : e.getMessage();
        warnings.accept("checkpoint " + file + " is damaged (" + cause + ") and is passed over");
        latestIsDamaged |= file.equals(latest);
      }
    }
    return null;
  }

  /** Every format ends with the checksum, so damage is told apart from a newer format. */
  private static void verify(Path file) throws IOException {
    long left = Files.size(file) - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    try (InputStream raw = Files.newInputStream(file)) {
      DataInputStream in = new DataInputStream(new CheckedInputStream(raw, checksum));
      byte[] buffer = new byte[BUFFER_BYTES];
      for (; left > 0; left -= BUFFER_BYTES) {
        in.readFully(buffer, 0, (int) Math.min(left, BUFFER_BYTES));
      }
      int computed = (int) checksum.getValue();
      if (in.readInt() != computed) {
        throw new IOException("its checksum does not match");
      }
    }
  }

  private static Checkpoint parse(Path file) throws IOException {
    long size = Files.size(file);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
      if (in.readLong() != MAGIC) {
        throw new IOException("it is not a checkpoint");
      }
      int format = in.readInt();
      if (format < 1 || format > Decoder.FORMAT) {
        throw new BadInputException(
            file + " has checkpoint format " + format + "; it needs a later release of rfdgm");
      }
      int round = in.readInt();
      Fingerprint fingerprint = new Fingerprint(in.readLong(), in.readLong(), in.readLong());
      byte[] monitor = block(in, size);
      byte[][] nodes = new byte[length(in, size / Integer.BYTES)][];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = block(in, size);
      }
      return new Checkpoint(format, round, fingerprint, monitor, nodes);
    }
  }

  private static byte[] block(DataInputStream in, long most) throws IOException {
    byte[] bytes = new byte[length(in, most)];
    in.readFully(bytes);
    return bytes;
  }

  private static int length(DataInputStream in, long most) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > most) {
      throw new IOException("a length does not fit the file");
    }
    return length;
  }
}
