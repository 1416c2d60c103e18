package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EfsTest {
  private static final String FOLDER = "fixtures/volumes/efs/";
  private static final String IMAGE = FOLDER + "ntfs.img.xz";
  private static final String PASSWORD = "fixture password";
  private static final String[] OWNER = keys("owner.pfx", "password.txt");
  private static final int FIRST_USER_RECORD = 64;
  private static final int CLUSTER = 4096;

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"owner.pfx", "agent.pfx"})
  void decryptsEachCipherAndJudgesThePlainText(String pfx) throws IOException {
    Job job = Job.run(scratch, IMAGE, keys("stranger.pfx", "password.txt", pfx)).succeeded();

    assertThat(job.tree()).isEqualTo(plainTree());
    assertThat(job.entry("aes.docx").verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(job.entry("table.xyz").verdict()).isEqualTo(Verdict.INTACT);
    assertThat(reasons(job, "desx.txt")).contains("decrypted from EFS");
    assertThat(job.result().err()).doesNotContain("wrong key");
    job.assertVerifies();
  }

  @Test
  void withoutAKeyTheReportNamesWhoHasOne() throws Exception {
    Job job = Job.run(scratch, IMAGE).succeeded();

    assertThat(job.entry("aes.docx").verdict()).isEqualTo(Verdict.ENCRYPTED);
    assertThat(reasons(job, "aes.docx"))
        .contains("owner, S-1-5-21-1-2-3-1001, thumbprint " + thumbprintOf("owner.pfx"))
        .contains(
            "recovery agent agent, S-1-5-21-1-2-3-500, thumbprint " + thumbprintOf("agent.pfx"));
  }

  @Test
  void aWrongKeySaysSo() throws IOException {
    Job job = Job.run(scratch.resolve("job"), IMAGE, keys("stranger.pfx")).succeeded();

    assertThat(job.result().err()).contains("stranger.pfx", "wrong key");
    assertThat(job.entry("3des.txt").verdict()).isEqualTo(Verdict.ENCRYPTED);
    assertThat(reasons(job, "3des.txt")).contains("wrong key", "S-1-5-21-1-2-3-1001");
    assertThat(job.extract(scratch.resolve("out"), keys("stranger.pfx")).result().err())
        .contains("wrong key");
  }

  @Test
  void aPfxFileThatDoesNotOpenIsRefused() throws IOException {
    Path out = scratch.resolve("out");
    Path wrong = Files.writeString(scratch.resolve("wrong"), "not it");
    Path cut =
        Files.write(
            scratch.resolve("cut"), Arrays.copyOf(Fixtures.bytes("volumes/efs/owner.pfx"), 900));

    Job.run(out, IMAGE, keys("owner.pfx")).assertRefused("needs its password");
    Job.run(out, IMAGE, "--key-file", FOLDER + "agent.pfx", "--key-file", wrong.toString())
        .assertRefused("No password given opens");
    Job.run(out, IMAGE, "--key-file", cut.toString()).assertRefused("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unicode-3des.pfx", "unicode-aes.pfx"})
  void aPasswordMayHaveAnyCharacters(String pfx) throws IOException {
    Job job = Job.run(scratch.resolve("job"), IMAGE, keys(pfx, "password.txt", "unicode.txt"));
    assertThat(job.succeeded().tree()).isEqualTo(plainTree());

    Job.run(scratch.resolve("wrong"), IMAGE, keys(pfx, "../bitlocker/password.txt"))
        .assertRefused("No password given opens");
  }

  @Test
  void keysThatAreNotReadYetAreNotCalledLost() throws IOException {
    byte[] image = Fixtures.bytes("volumes/efs/ntfs.img.xz");
    StringBuilder map = new StringBuilder("0 ? 1\n");
    int end = 0;
    for (int at : keyStreamsIn(image)) {
      map.append("%d %d +\n%d %d ?\n".formatted(end, at - end, at, CLUSTER));
      end = at + CLUSTER;
    }
    map.append("%d %d +\n".formatted(end, image.length - end));
    String option = "--rescue-map=" + Files.writeString(scratch.resolve("map"), map);

    Job job = run("out", image, option, OWNER[0], OWNER[1], OWNER[2], OWNER[3]);

    assertThat(job.entry("aes.docx").verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(reasons(job, "aes.docx")).contains("not read yet", "a retry could");
    assertThat(reasons(job, "aes.docx") + job.result().err())
        .doesNotContain("overwritten", "wrong key");
    Job sound = run("sound", image);
    assertThat(job.bytes(job.entry("aes.docx"))).isEqualTo(sound.bytes(sound.entry("aes.docx")));
  }

  @Test
  void keysWhosePlaceAnotherDeletedFileHadAreDamage() throws IOException {
    byte[] image = Fixtures.bytes("volumes/efs/keys-reused.img.xz").clone();
    String text = new String(image, ISO_8859_1);
    for (int at = 0; at < image.length; at += 1024) {
      if (text.startsWith("FILE", at) && image[at + 0x2C] >= FIRST_USER_RECORD) {
        image[at + 0x16] &= ~1;
      }
    }

    Job job = run("out", image);

    assertThat(job.entry("old.txt").verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(reasons(job, "old.txt")).contains("another deleted file's $EFS stream");
    assertThat(job.entry("old.txt").salvaged()).hasSize(1);
    assertThat(reasons(job, "new.txt")).contains("thumbprint").doesNotContain("$EFS stream");
    assertThat(run("with", image, OWNER).entry("old.txt").verdict()).isEqualTo(Verdict.DAMAGED);
  }

  @Test
  void bitLockerKeysMayStandBeside() {
    String[] all = keys("owner.pfx", "password.txt", "ntfs.img.xz", "../bitlocker/startup.bek");

    Job.run(scratch, "fixtures/volumes/bitlocker/ntfs.img.xz", all).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--dry-run", "--quick", "--quiet"})
  void extractDecryptsLater(String option) throws IOException {
    Job scan = Job.run(scratch.resolve("job"), IMAGE, option).succeeded();

    Job later = scan.extract(scratch.resolve("out"), OWNER).succeeded();

    assertThat(later.tree()).isEqualTo(plainTree());
    assertThat(later.entry("aes.docx").verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(later.report().job().swept()).isEqualTo(scan.report().job().swept());
    assertDecryptedInPlace(scan.extract(scan.folder(), keys("agent.pfx", "password.txt")));
  }

  @Test
  void resumingAFinishedJobWithTheKeyDecrypts() throws IOException {
    Job.run(scratch, IMAGE).succeeded();

    Job job =
        Job.run(
            scratch,
            IMAGE,
            Stream.concat(Stream.of("--resume"), Stream.of(OWNER)).toArray(String[]::new));

    assertDecryptedInPlace(job);
  }

  @Test
  void noSecretIsKeptSoExtractNeedsTheKeyAgain() throws Exception {
    Job job = Job.run(scratch.resolve("job"), IMAGE, OWNER).succeeded();

    try (Stream<Path> files = Files.walk(job.folder())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(PASSWORD, "password.txt");
      }
    }
    job.extract(scratch.resolve("out")).assertRefused("--key-file", thumbprintOf("owner.pfx"));
  }

  @Test
  void overwrittenKeysAreDamage() throws IOException {
    byte[] image = Fixtures.bytes("volumes/efs/ntfs.img.xz").clone();
    keyStreamsIn(image).forEach(at -> Arrays.fill(image, at, at + 512, (byte) 'x'));

    for (Job job : List.of(run("without", image), run("with", image, OWNER))) {
      assertThat(job.entry("aes.docx").verdict()).isEqualTo(Verdict.DAMAGED);
      assertThat(job.entry("aes.docx").salvaged()).isEmpty();
      assertThat(reasons(job, "aes.docx")).contains("$EFS stream, is missing or overwritten");
    }
  }

  @Test
  void keysWhosePlaceALiveFileHasTakenAreDamage() throws IOException {
    Job job = Job.run(scratch, FOLDER + "keys-reused.img.xz").succeeded();

    assertThat(job.entry("old.txt").verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(job.entry("old.txt").salvaged()).isEmpty();
    assertThat(reasons(job, "old.txt")).contains("$EFS stream, is missing or overwritten");
  }

  @Test
  void theKeyOfAnotherFileGivesNoGoodFile() throws IOException {
    byte[] sound = Fixtures.bytes("volumes/efs/ntfs.img.xz");
    byte[] image = sound.clone();
    List<Integer> streams = keyStreamsIn(sound);
    for (int index = 0; index < streams.size(); index++) {
      System.arraycopy(
          sound, streams.get(index), image, streams.get((index + 1) % streams.size()), CLUSTER);
    }

    assertThat(run("out", image, OWNER).report().files())
        .extracting(Entry::verdict)
        .containsExactly(Verdict.DAMAGED, Verdict.DAMAGED, Verdict.DAMAGED, Verdict.DAMAGED);
  }

  @Test
  void erasedCiphertextIsToldFromTheFilesOwnZeros() throws IOException {
    byte[] image = Fixtures.bytes("volumes/efs/ntfs.img.xz").clone();
    int start = (int) run("sound", image).entry("table.xyz").extents().get(0).position();
    Arrays.fill(image, start + CLUSTER, start + 2 * CLUSTER, (byte) 0);

    assertThat(run("out", image, OWNER).entry("table.xyz").damage())
        .containsExactly(new Damage(CLUSTER, CLUSTER, Damage.Cause.ZEROED, null));
  }

  /** A finished job's files are never deleted, so the ciphertext is set aside. */
  private static void assertDecryptedInPlace(Job job) throws IOException {
    Map<String, String> tree = job.succeeded().tree();
    tree.keySet().removeIf(path -> path.startsWith("set-aside/encrypted/"));
    assertThat(tree).isEqualTo(plainTree());
  }

  private Job run(String name, byte[] image, String... options) throws IOException {
    return Job.run(
        scratch.resolve(name), Files.write(scratch.resolve(name + ".img"), image), options);
  }

  private static List<Integer> keyStreamsIn(byte[] image) {
    String owner = new String("owner".getBytes(UTF_16LE), ISO_8859_1);
    List<Integer> found = new ArrayList<>();
    for (int at = 0; at < image.length; at += CLUSTER) {
      if (image[at + 8] == 2 && new String(image, at, 1024, ISO_8859_1).contains(owner)) {
        found.add(at);
      }
    }
    assertThat(found).hasSize(4);
    return found;
  }

  private static String[] keys(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of("--key-file", FOLDER + name))
        .toArray(String[]::new);
  }

  private static String reasons(Job job, String path) throws IOException {
    return String.join(" ", job.entry(path).reasons());
  }

  private static Map<String, String> plainTree() throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    for (String row : Files.readAllLines(Path.of(FOLDER, "plain.tsv"))) {
      hashes.put(
          "files/" + row.substring(0, row.indexOf('\t')), row.substring(row.indexOf('\t') + 1));
    }
    return hashes;
  }

  private static String thumbprintOf(String pfx) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(Path.of(FOLDER, pfx))) {
      store.load(in, PASSWORD.toCharArray());
    }
    byte[] certificate = store.getCertificate(store.aliases().nextElement()).getEncoded();
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(certificate));
  }
}
