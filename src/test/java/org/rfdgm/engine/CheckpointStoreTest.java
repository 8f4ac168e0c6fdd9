package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.support.BadInputException;

class CheckpointStoreTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private CheckpointStore store;
  private Path latest;

  private static Checkpoint at(int round) {
    byte[][] nodes = {{1, 2}, {}, {(byte) round}};
    return new Checkpoint(round, new Fingerprint(1, 2, 3), new byte[] {9, 8, 7}, nodes);
  }

  @BeforeEach
  void writeTwo() {
    store = new CheckpointStore(folder);
    latest = folder.resolve("latest");
    store.write(at(10));
    store.write(at(20));
  }

  @Test
  void readsTheNewestBack() {
    assertThat(store.read(warnings::add)).usingRecursiveComparison().isEqualTo(at(20));
    assertThat(warnings).isEmpty();
  }

  @Test
  void anyCutOrAlteredByteFallsBackWithAWarning() throws IOException {
    byte[] whole = Files.readAllBytes(latest);
    for (int at = 0; at < whole.length; at++) {
      byte[] altered = whole.clone();
      altered[at] ^= 0x40;
      for (byte[] damaged : List.of(altered, Arrays.copyOf(whole, at))) {
        Files.write(latest, damaged);
        assertThat(store.read(warnings::add).round()).isEqualTo(10);
      }
    }
    assertThat(warnings).hasSize(2 * whole.length).allMatch(line -> line.contains("damaged"));
  }

  @Test
  void aDamagedLatestDoesNotPushOutTheGoodOne() throws IOException {
    Files.write(latest, new byte[3]);
    assertThat(store.read(warnings::add).round()).isEqualTo(10);
    store.write(at(30));
    Files.delete(latest);
    assertThat(store.read(warnings::add).round()).isEqualTo(10);
  }

  @Test
  void aFullDiskLeavesTheLastGoodCheckpoint() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs /dev/full");
    Files.createSymbolicLink(folder.resolve("partial"), full);
    assertThatThrownBy(() -> store.write(at(30)))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot write a checkpoint to " + folder);
    assertThat(store.read(warnings::add).round()).isEqualTo(20);
    assertThat(folder.resolve("partial")).doesNotExist();
  }

  @Test
  void aLaterFormatIsRefusedAndNotMistakenForDamage() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(latest)).putInt(Long.BYTES, 4);
    int end = bytes.capacity() - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.duplicate().limit(end));
    byte[] later = new byte[bytes.capacity()];
    bytes.putInt(end, (int) checksum.getValue()).get(later);
    Files.write(latest, later);
    assertThatThrownBy(() -> store.read(warnings::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("format 4");
  }
}
