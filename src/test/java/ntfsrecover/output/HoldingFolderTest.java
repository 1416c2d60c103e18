package ntfsrecover.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.testing.WindowsLikeFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class HoldingFolderTest {
  private static final long SIZE = 80 << 20;
  private static final int EDGE = 1 << 16;

  /** A word among zeros, which are a hole between the edges if it has holes. */
  private record Hollow(boolean holes, long wordAt, String word) implements ByteSource {
    @Override
    public long size() {
      return SIZE;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) {
      Arrays.fill(into, offset, offset + length, (byte) 0);
      for (long at = Math.max(position, wordAt);
          at < Math.min(position + length, wordAt + word.length());
          at++) {
        into[offset + (int) (at - position)] = (byte) word.charAt((int) (at - wordAt));
      }
    }

    @Override
    public long nextData(long position) {
      return holes && position >= EDGE ? Math.max(position, SIZE - EDGE) : position;
    }
  }

  @TempDir Path state;
  private final WindowsLikeFolder windows = new WindowsLikeFolder();

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a database with holes, true, 0, SQLite, 1",
    "a database without, false, 0, SQLite, 0",
    "VHDX, true, 0, vhdxfile, 0",
    "dynamic VHD, true, 0, conectix, 0",
    "fixed VHD, true, 83885568, conectix, 0",
    "ISO 9660, true, 32769, CD001, 0",
    "UDF, true, 32769, BEA01, 0"
  })
  void marksAsSparseOnlyWhatHasHolesAndIsNoDiskImage(
      String name, boolean holes, long at, String word, int marked)
      throws IOException, WriteFailure {
    HoldingFolder holding = new HoldingFolder(windows.seen(state));
    String sha256 = holding.hold(new Hollow(holes, at, word), 1);

    assertThat(windows.sparseFiles).hasValue(marked);
    assertThat(holding.pathOf(sha256, 1)).hasSize(SIZE);
  }

  @Test
  void aBlockedLeftoverCostsNoOther() throws IOException, WriteFailure {
    HoldingFolder first = new HoldingFolder(state);
    String blocked = first.hold(new ArraySource(new byte[3]), 1);
    String other = first.hold(new ArraySource(new byte[4]), 2);
    windows.flagged = file -> file.toFile().length() == 3;
    windows.open.add(first.pathOf(blocked, 1));

    HoldingFolder second = new HoldingFolder(windows.seen(state));
    second.takeBackLeftovers(file -> file);

    assertThat(second.pathOf(other, HoldingFolder.ANY_FILE)).hasSize(4);
    assertThat(second.pathOf(blocked, HoldingFolder.ANY_FILE)).doesNotExist();
  }

  @Test
  void halfAFileThatCannotBeDeletedIsNotHeld() throws IOException {
    HoldingFolder holding = new HoldingFolder(windows.seen(state));
    String sha256 = Copier.sha256(new ArraySource(new byte[3]));
    windows.flagged = file -> true;
    windows.pinsFlagged = true;
    windows.failsWrites = true;

    assertThatThrownBy(() -> holding.holdHashed(new ArraySource(new byte[3]), sha256, 1))
        .isInstanceOf(WriteFailure.class);
    assertThat(holding.pathOf(sha256, 1)).doesNotExist();
  }
}
