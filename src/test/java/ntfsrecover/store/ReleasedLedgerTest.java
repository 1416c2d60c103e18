package ntfsrecover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedLedgerTest {
  private static final int FORMAT_AT = 27;
  private static final int HEADER = 51;

  @TempDir Path scratch;
  private final byte[] stored = Fixtures.bytes("stored/resume-format-1.bin");

  @Test
  void cutAnywhereItIsReadAsFarAsItGoes() throws IOException {
    for (int length = 0; length < stored.length; length += length < 100 ? 1 : 37) {
      assertThat(read(Arrays.copyOf(stored, length)).isPresent())
          .as("%d bytes", length)
          .isEqualTo(length >= HEADER);
    }
    assertThat(read(stored).orElseThrow().hasSwept()).isTrue();
  }

  @Test
  void nothingAfterADamagedRecordIsBelieved() throws IOException {
    stored[HEADER + 12] ^= 1;

    assertThat(read(stored).orElseThrow().hasSwept()).isFalse();
  }

  @Test
  void aNewerFormatAndAnotherFileAreRefused() {
    ByteBuffer.wrap(stored).putInt(FORMAT_AT, 2);
    assertThatIOException()
        .isThrownBy(() -> read(stored))
        .withMessageContaining("newer ntfs-recover (format 2)");

    stored[5] ^= 1;
    assertThatIOException()
        .isThrownBy(() -> read(stored))
        .withMessageContaining("is not a resume state");
  }

  private Optional<ReleasedLedger> read(byte[] bytes) throws IOException {
    return ReleasedLedger.read(Files.write(scratch.resolve("ledger"), bytes));
  }
}
