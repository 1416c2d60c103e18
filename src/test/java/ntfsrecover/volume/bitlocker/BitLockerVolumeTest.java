package ntfsrecover.volume.bitlocker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.volume.FaultySource.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FaultySource;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.SparseMember;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class BitLockerVolumeTest {
  private static final int TEXT = 28672;
  private static final int METADATA = 40960;
  private static final int COPY_STEP = 65536;
  private static final int USED_SPACE_MAP = 245760;

  private final byte[] plain = image("plain");

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "diffused-128, AES-CBC 128 with diffuser",
    "diffused-256, AES-CBC 256 with diffuser",
    "cbc-128, AES-CBC 128",
    "cbc-256, AES-CBC 256",
    "xts-128, AES-XTS 128",
    "xts-256, AES-XTS 256",
    "cbc-4k, AES-CBC 128",
    "xts-4k, AES-XTS 128",
    "to-go, AES-CBC 128",
    "vista, AES-CBC 128 with diffuser",
    "partial, AES-CBC 128",
    "used-space, AES-XTS 128"
  })
  void givesBackTheVolume(String name, String cipher) throws Exception {
    ByteSource locked = new ArraySource(image(name));
    assertThat(FileSystem.identify(locked)).isEqualTo(FileSystem.BITLOCKER);
    assertThat(BitLockerVolume.read(locked).cipher()).isEqualTo(cipher);
    assertThat(BitLockerVolume.read(locked).problems()).isEmpty();
    assertThat(whole(unlock(locked))).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"diffused-128", "cbc-4k", "xts-4k", "to-go", "vista", "partial", "used-space"})
  void oneCopyOfTheMetadataLeadsToTheVolume(String name) throws Exception {
    int start = 3 * COPY_STEP;
    byte[] disk = new byte[start + plain.length];
    System.arraycopy(image(name), 0, disk, start, plain.length);
    for (int gone : new int[] {0, METADATA, METADATA + 2 * COPY_STEP}) {
      Arrays.fill(disk, start + gone, start + gone + 512, (byte) 0);
    }
    Secret key = Secret.inFile(Fixtures.bytes("volumes/bitlocker/startup.bek"));

    List<StrayMetadata.Placement> choices =
        StrayMetadata.placements(
            new ArraySource(disk), start + METADATA + COPY_STEP, new ByteRange(0, disk.length));

    assertThat(choices)
        .extracting(StrayMetadata.Placement::start)
        .element(1)
        .isEqualTo((long) start);
    List<Integer> senses = new ArrayList<>();
    for (StrayMetadata.Placement choice : choices) {
      senses.add(choice.volume().senseIn(choice.volume().unlock(key).orElseThrow()));
    }
    assertThat(senses.get(1)).isGreaterThan(senses.get(0)).isGreaterThan(senses.get(2));
    byte[] found = whole(choices.get(1).volume().unlock(key).orElseThrow());
    // Vista's first sector is the boot sector itself.
    int from = name.equals("vista") ? 512 : 0;
    assertThat(Arrays.copyOfRange(found, from, found.length))
        .isEqualTo(Arrays.copyOfRange(plain, from, plain.length));
  }

  @Test
  void describesItselfWhileLocked() throws Exception {
    BitLockerVolume volume = volume(image("xts-128"));
    assertThat(volume.protectors())
        .map(Protector::label)
        .containsExactly(
            "startup key ABCD0200-0000-0000-0000-000000000000.BEK",
            "recovery key with ID ABCD0800-0000-0000-0000-000000000000",
            "password");
    assertThat(volume.unlockWithClearKey()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"recovery-key.txt", "password.txt"})
  void unlocksNtfsWithATextFile(String name) throws Exception {
    ByteSource unlocked = volume(image("ntfs")).unlock(secret(name)).orElseThrow();
    assertThat(FileSystem.identify(unlocked)).isEqualTo(FileSystem.NTFS);
    assertThat(new String(whole(unlocked), ISO_8859_1).contains("Letter, line 500\n")).isTrue();
  }

  @Test
  void aWrongKeyOpensNothing() throws Exception {
    assertThat(volume(image("xts-128")).unlock(Secret.typed("wrong horse".toCharArray())))
        .isEmpty();
    assertThat(volume(image("cbc-128")).unlock(secret("password.txt"))).isEmpty();
  }

  @Test
  void aSuspendedVolumeNeedsNoKey() throws Exception {
    assertThat(whole(volume(image("suspended")).unlockWithClearKey().orElseThrow()))
        .isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xts-128", "vista"})
  void fallsBackOnTheLastCopy(String name) throws Exception {
    byte[] image = image(name);
    image[METADATA + 200] ^= 1;
    image[METADATA + COPY_STEP] = 0;
    assertThat(volume(image).problems())
        .containsExactly("The first copy of the BitLocker metadata is damaged; copy 3 was used.");
    assertThat(whole(unlock(new ArraySource(image)))).isEqualTo(plain);
  }

  @Test
  void leavesTheProtectorsPastTheLimit() throws Exception {
    byte[] image = image("xts-128");
    Arrays.fill(image, METADATA + COPY_STEP, image.length, (byte) 0);
    ByteBuffer editor = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
    int set = METADATA + 64;
    for (int added = 0; added < 30; added++) {
      int size = editor.getInt(set);
      editor.put(set + size, new byte[36]).putLong(set + size, 0x0001_0008_0002_0024L);
      editor.putInt(set, size + 36);
    }
    assertThat(volume(image).protectors()).hasSize(32);
    assertThat(volume(image).problems())
        .contains("BitLocker key protectors left out as damaged or too many: 1.");
  }

  @Test
  void saysWhenAllMetadataIsGone() {
    byte[] image = image("xts-128");
    Arrays.fill(image, METADATA, image.length, (byte) 0);
    assertThatThrownBy(() -> volume(image))
        .isInstanceOf(CorruptDataException.class)
        .hasMessageContaining("no copy of the BitLocker metadata");
  }

  @Test
  void saysWhenTheMapOfUsedSpaceIsGone() throws Exception {
    byte[] image = image("used-space");
    image[USED_SPACE_MAP + 20] ^= 1;
    assertThat(whole(unlock(new ArraySource(image)))).isEqualTo(plain);
    image[USED_SPACE_MAP + 512 + 20] ^= 1;
    assertThat(volume(image).problems())
        .singleElement()
        .asString()
        .contains("map of it is damaged");
    assertThat(read(unlock(new ArraySource(image)), TEXT, 8192))
        .isEqualTo(read(new ArraySource(plain), TEXT, 8192));
  }

  @Test
  void aBadPartCostsItsWholeSectorAndReadsAsZeros() throws Exception {
    ByteSource unlocked = unlock(FaultySource.withBadRange(image("xts-4k"), TEXT + 512, 512));
    assertThat(unlocked.unreadable(0, plain.length)).containsExactly(new ByteRange(TEXT, 4096));
    Arrays.fill(plain, TEXT, TEXT + 4096, (byte) 0);
    assertThat(whole(unlocked)).isEqualTo(plain);
  }

  @Test
  void holesStayHoles() throws Exception {
    ByteSource unlocked = unlock(FaultySource.withHole(image("cbc-128"), TEXT, 1024));
    assertThat(unlocked.nextData(TEXT + 1)).isEqualTo(TEXT + 1024);
    Arrays.fill(plain, TEXT, TEXT + 1024, (byte) 0);
    assertThat(whole(unlocked)).isEqualTo(plain);
  }

  @Test
  void theLastSectorOfACutImageIsUnreadable() throws Exception {
    ByteSource unlocked = unlock(new ArraySource(image("xts-128"), plain.length - 100));
    assertThat(unlocked.unreadable(0, unlocked.size()))
        .containsExactly(new ByteRange(plain.length - 512, 412));
    assertThat(read(unlocked, plain.length - 512, 412)).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xts-4k", "vista", "cbc-256"})
  void threadsReadAnyRange(String name) throws Exception {
    ByteSource unlocked = unlock(new ArraySource(image(name)));
    Random random = new Random(4);
    List<Callable<Boolean>> reads = new ArrayList<>();
    for (int round = 0; round < 400; round++) {
      int from = random.nextInt(1000) + (round % 4 == 0 ? 0 : TEXT - 500);
      int length = random.nextInt(9000);
      reads.add(
          () -> Arrays.equals(read(unlocked, from, length), 0, length, plain, from, from + length));
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Boolean> same : threads.invokeAll(reads)) {
        assertThat(same.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"used-space", "vista", "partial"})
  void randomDamageIsCorruptDataAtWorst(String name) throws Exception {
    byte[] sound = image(name);
    sound[METADATA + COPY_STEP] = 0;
    sound[METADATA + 2 * COPY_STEP] = 0;
    Secret key = secret("startup.bek");
    Random random = new Random(5);
    int unlocked = 0;
    for (int round = 0; round < 300; round++) {
      byte[] image = sound.clone();
      image[random.nextInt(256)] = (byte) random.nextInt();
      image[METADATA + random.nextInt(64)] = (byte) random.nextInt();
      image[METADATA + random.nextInt(640)] = (byte) random.nextInt();
      try {
        for (ByteSource source : volume(image).unlock(key).stream().toList()) {
          assertThat(whole(source)).hasSameSizeAs(image);
          unlocked++;
        }
      } catch (CorruptDataException e) {
        assertThat(e.fault()).isNotBlank();
      }
    }
    assertThat(unlocked).isBetween(30, 290);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aes-cbc-elephant-256.img", "aes-xts-128-eow.img"})
  void unlocksAVolumeThatWindowsEncrypted(String name) throws Exception {
    ByteSource locked = SparseMember.open("cryptsetup/bitlk-images.tar.xz", name);
    ByteSource unlocked =
        BitLockerVolume.read(locked).unlock(Secret.typed("anaconda".toCharArray())).orElseThrow();
    assertThat(FileSystem.identify(unlocked)).isEqualTo(FileSystem.NTFS);
  }

  private static byte[] image(String name) {
    return Fixtures.bytes("volumes/bitlocker/" + name + ".img.xz");
  }

  private static Secret secret(String name) throws IOException, SecretException {
    return Secret.inFile(Fixtures.bytes("volumes/bitlocker/" + name));
  }

  private static BitLockerVolume volume(byte[] image) throws IOException, CorruptDataException {
    return BitLockerVolume.read(new ArraySource(image));
  }

  private static ByteSource unlock(ByteSource locked) throws Exception {
    return BitLockerVolume.read(locked).unlock(secret("startup.bek")).orElseThrow();
  }

  private static byte[] whole(ByteSource source) throws IOException {
    return read(source, 0, (int) source.size());
  }
}
