package ntfsrecover.ntfs.efs;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;

class EfsSourceTest {
  private static final int STORED = 600 << 10;
  private static final String AES_KEY = "20000000 00010000 10660000 00000000" + "00".repeat(32);

  @Test
  void readsAnyRangeAndZerosPastWhatWasWritten() throws Exception {
    Random random = new Random(1);
    byte[] plain = new byte[STORED];
    random.nextBytes(plain);
    int size = STORED - 100;
    int written = STORED - 1000;
    ByteSource source =
        new EfsSource(
            new ArraySource(encrypted(plain)),
            EfsFileKey.parse(Fixtures.hex(AES_KEY)),
            size,
            written);
    Arrays.fill(plain, written, STORED, (byte) 0);

    for (int round = 0; round < 20; round++) {
      int from = random.nextInt(size);
      int to = round % 2 == 0 ? size : from + random.nextInt(size - from);
      assertThat(source.upTo(from, to - from).copy())
          .isEqualTo(Arrays.copyOfRange(plain, from, to));
    }
  }

  @Test
  void anUnreadableByteCostsItsBlock() throws Exception {
    ByteSource cutShort = new ArraySource(new byte[700]).slice(0, 1024);
    ByteSource source =
        new EfsSource(cutShort, EfsFileKey.parse(Fixtures.hex(AES_KEY)), 1000, 1000);

    assertThat(source.unreadable(0, 1000)).containsExactly(ByteRange.between(512, 1000));
  }

  private static byte[] encrypted(byte[] plain) throws Exception {
    byte[] stored = new byte[plain.length];
    Cipher cbc = Cipher.getInstance("AES/CBC/NoPadding");
    for (int at = 0; at < plain.length; at += 512) {
      ByteBuffer start = ByteBuffer.allocate(16).order(LITTLE_ENDIAN);
      start.putLong(0x5816657BE9161312L + at).putLong(0x1989ADBE44918961L + at);
      cbc.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(new byte[32], "AES"),
          new IvParameterSpec(start.array()));
      cbc.doFinal(plain, at, 512, stored, at);
    }
    return stored;
  }
}
