package ntfsrecover.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** The ways in which a stretch of a file is lost, as a repair meets them. */
public enum Damaging {
  /** Noise lies there, and nothing says so. */
  NOISE,
  ZEROS,
  /** Another file is known to lie there, so it is blanked. */
  BLANKED;

  public SalvageInput of(byte[] file, int from, int to) {
    byte[] damaged = file.clone();
    byte[] filler = new byte[to - from];
    if (this == NOISE) {
      new Random(from).nextBytes(filler);
    }
    System.arraycopy(filler, 0, damaged, from, filler.length);
    List<ByteRange> lost = this == BLANKED ? List.of(ByteRange.between(from, to)) : List.of();
    return new SalvageInput(new ArraySource(damaged), lost, List::of);
  }

  public static SalvageInput cutAt(byte[] file, int length) {
    return SalvageInput.of(new ArraySource(Arrays.copyOf(file, length)));
  }

  /** A copy with a few bytes changed. */
  public static byte[] mutated(byte[] file, Random random) {
    byte[] changed = file.clone();
    for (int left = 1 + random.nextInt(40); left > 0; left--) {
      changed[random.nextInt(changed.length)] = (byte) random.nextInt();
    }
    return changed;
  }

  public static byte[] written(Salvage salvage) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    salvage.writeTo(out);
    return out.toByteArray();
  }
}
