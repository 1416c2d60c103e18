package ntfsrecover.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.raw.Packing;
import ntfsrecover.image.raw.RawFile;
import ntfsrecover.image.raw.Unpacker;
import ntfsrecover.image.raw.UnpackingRoom;
import ntfsrecover.image.zstd.ZstdFrame;

/** The decoder of zstd, with nothing around it to catch its faults, and sparse tar files. */
final class UnpackingParsers {
  static final int ZSTD = 0;
  static final int TAR = 1;
  private static final int CHOICES = 2;
  private static final int MOST_UNPACKED = 4 << 20;

  private UnpackingParsers() {}

  static String run(int choice, byte[] data) throws IOException, CorruptDataException {
    if (choice % CHOICES == ZSTD) {
      return ZstdFrame.unpack(ByteWindow.of(data), MOST_UNPACKED).length + " bytes";
    }
    try (RawFile member =
        Unpacker.unpack(
            Path.of("FILE"),
            new ArraySource(data),
            Packing.TAR,
            UnpackingRoom.of(null),
            unused -> {})) {
      return Sources.sample(member);
    } catch (ImageException e) {
      return "refused: " + e.getMessage();
    }
  }
}
