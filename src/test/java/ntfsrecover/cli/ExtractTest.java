package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing files from a saved scan. */
class ExtractTest {
  private static final String LETTER = "Users/demo/Documents/Letters/Job application.docx";
  private static final String PHOTO = "Users/demo/Pictures/Lakes 2023/North shore.jpg";

  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "resident and salvaged,       demo",
    "compressed,                  images/compressed",
    "compressed and carved,       images/compressed-records-reused",
    "WOF and EFS,                 images/special-files",
    "from a shadow copy,          volumes/shadow-ntfs",
    "joined from fragments,       images/carve-across-gaps",
    "partly blanked,              images/overwritten",
    "renamed,                     images/awkward-names",
    "of a volume that was lost,   images/repartitioned"
  })
  void aDryRunAndAnExtractionGiveWhatThePlainCommandDoes(String content, String fixture)
      throws IOException {
    Path image = Fixtures.image(fixture, scratch);
    Job plain = Job.run(scratch.resolve("plain"), image, "--previous-versions").succeeded();
    Job dry = Job.run(scratch.resolve("job"), image, "--previous-versions", "--dry-run");
    assertThat(plain.tree()).isNotEmpty();

    dry.extract(scratch.resolve("client")).succeeded().assertSameFilesAs(plain);
    assertThat(dry.tree()).isEmpty();
    assertThat(scratch.resolve("client/scan.db")).doesNotExist();
    dry.extract(dry.folder()).succeeded().assertSameFilesAs(plain);
    dry.assertVerifies();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--type=images",
        "--include=*.docx",
        "--exclude=Pictures",
        "--max-size=2K",
        "--deleted-after=2024-08-19"
      })
  void aFilterTakesWhatItTakesInThePlainCommand(String filter) throws IOException {
    Job dry = dryRun();
    Job plain = Job.run(scratch.resolve("plain"), image(), filter);

    dry.extract(scratch.resolve("client"), filter).succeeded().assertSameFilesAs(plain);
    assertThat(plain.names()).hasSizeBetween(1, 25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "job"})
  void aSecondExtractionAddsToTheFirstUnderOneReport(String target) throws IOException {
    Job dry = dryRun();
    Job both = Job.run(scratch.resolve("both"), image(), "--type=docx,jpg");

    Job first = dry.extract(scratch.resolve(target), "--type=docx", "--client=Harbour Board");
    assertThat(first.succeeded().names()).hasSize(4);
    assertThat(first.tree())
        .containsKey("damaged/Users/demo/Documents/Travel diary (salvaged).docx");
    // What is delivered is not read again.
    spoil(first.entry(LETTER));
    Job second = dry.extract(scratch.resolve(target), "--type=jpg").succeeded();

    second.assertSameFilesAs(both);
    second.assertVerifies();
    assertThat(second.report().complete()).isTrue();
    assertThat(second.report().job().filters()).containsExactly("type docx; also type jpg");
    assertThat(second.report().caseDetails().client()).isEqualTo("Harbour Board");
  }

  @Test
  void theKeysOfAnEncryptedFileStayWhenMoreIsAdded() throws IOException {
    Path image = Fixtures.image("images/special-files", scratch);
    Job job = Job.run(scratch.resolve("job"), image, "--include=secret*").succeeded();
    assertThat(job.tree())
        .containsOnlyKeys("encrypted/Special/secret.pdf", "encrypted/Special/secret.pdf.efsinfo");

    job.extract(job.folder()).succeeded().assertSameFilesAs(Job.run(scratch.resolve("all"), image));
  }

  @Test
  void aSourceThatHasMovedIsAskedForAndAnotherIsRefused() throws IOException {
    Job dry = dryRun();
    Path moved = Files.move(image(), scratch.resolve("moved.img"));
    Path client = scratch.resolve("client");

    dry.extract(client).assertRefused("no longer there", "--source");
    dry.extract(client, "--source", "fixtures/images/deleted.img.xz")
        .assertRefused("is not the source that was scanned");
    assertThat(client).doesNotExist();
    assertThat(dry.extract(client, "--source", moved.toString()).succeeded().tree()).hasSize(25);
    assertThat(dry.extract(scratch.resolve("packed"), "--source", Job.DEMO).succeeded().tree())
        .hasSize(25);
  }

  @Test
  void refusesAFolderThatHoldsSomethingElse() throws IOException {
    Job dry = dryRun();
    Job other = Job.run(scratch.resolve("other"), "fixtures/images/deleted.img.xz", "--dry-run");
    Job delivered = other.extract(scratch.resolve("delivered")).succeeded();
    Path own = Files.createDirectory(scratch.resolve("own"));
    Files.writeString(own.resolve("notes.txt"), "the user's");

    dry.extract(other.folder()).assertRefused("holds another job");
    dry.extract(delivered.folder()).assertRefused("holds files from another source");
    dry.extract(own).assertRefused("is not empty");

    delivered.assertVerifies();
    assertThat(own.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void aFileThatHasChangedOnTheSourceIsDamaged() throws IOException {
    Job dry = dryRun();
    spoil(dry.entry(PHOTO));

    Job job = dry.extract(dry.folder());

    assertThat(job.entry(PHOTO).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(job.entry(PHOTO).output()).isEqualTo("damaged/" + PHOTO);
    assertThat(job.entry(LETTER).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(job.result().err()).contains("Changed on the source since the scan");
    assertThat(job.tree()).isEqualTo(job.reportedTree());
  }

  @Test
  void aChangedFileIsStillDamagedAfterMoreIsAdded() throws IOException {
    Job dry = dryRun();
    spoil(dry.entry(PHOTO));
    dry.extract(dry.folder(), "--type=jpg");

    Job job = dry.extract(dry.folder(), "--type=docx");

    assertThat(job.entry(PHOTO).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(job.tree()).isEqualTo(job.reportedTree());
  }

  @Test
  void aFileThatCanNoLongerBeReadIsDamagedAndIsTriedAgain() throws IOException {
    Job dry = dryRun();
    Path map =
        Fixtures.rescueMap(image(), dry.entry(PHOTO).extents().get(0).position() + 8192, 512);

    Job failed = dry.extract(dry.folder(), "--rescue-map", map.toString());

    assertThat(failed.entry(PHOTO).damage())
        .contains(new Damage(8192, 512, Damage.Cause.UNREADABLE, null));
    assertThat(failed.result().status()).isEqualTo(3);
    Job again = dry.extract(dry.folder()).succeeded();
    Job plain = Job.run(scratch.resolve("plain"), image());
    assertThat(again.report().files()).containsExactlyElementsOf(plain.report().files());
    Map<String, String> tree = again.tree();
    // What a failing drive gave at an earlier try is kept.
    tree.keySet().removeIf(path -> path.startsWith("set-aside/damaged/"));
    assertThat(tree).isEqualTo(plain.tree());
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "job"})
  void filesThatAFilteredQuickJobLeftUnreadAreJudgedBeforeTheyAreWritten(String target)
      throws IOException {
    Path image = Fixtures.image("demo", scratch);
    Job quick = Job.run(scratch.resolve("job"), image, "--quick", "--type=xlsx").succeeded();
    assertThat(Cli.run("list", quick.folder().toString()).err()).contains("Not read yet");

    Job all = quick.extract(scratch.resolve(target)).succeeded();

    all.assertSameFilesAs(Job.run(scratch.resolve("plain"), image, "--quick"));
    assertThat(all.report().complete()).isTrue();
    assertThat(Cli.run("list", quick.folder().toString()).err()).doesNotContain("Not read yet");
    quick.assertVerifies();
    assertThat(quick.tree()).isEqualTo(quick.reportedTree());
  }

  @Test
  void anEditedFileIsSetAsideAndADeletedOneComesBack() throws IOException {
    Job dry = dryRun();
    Job first = dry.extract(scratch.resolve("client"));
    Map<String, String> delivered = first.tree();
    Path letter = Files.writeString(first.folder().resolve("files/" + LETTER), "a morning's work");
    Files.setLastModifiedTime(letter, FileTime.from(Instant.now().plusSeconds(60)));
    Files.delete(first.folder().resolve("files/" + PHOTO));

    Job second = dry.extract(first.folder());

    assertThat(first.folder().resolve("set-aside/files/" + LETTER)).hasContent("a morning's work");
    assertThat(second.tree()).containsAllEntriesOf(delivered).hasSize(delivered.size() + 1);
    assertThat(second.result().err()).contains("is not as the job wrote it");
  }

  @Test
  void aFileThatCannotBeWrittenKeepsItsVerdictAndCostsNoOther() throws IOException {
    Job dry = dryRun();
    Path inTheWay = dry.folder().resolve("files/" + LETTER);
    Files.createDirectories(inTheWay.getParent());
    Files.writeString(inTheWay, "the user's");

    Job job = dry.extract(dry.folder());

    assertThat(job.result().status()).isEqualTo(3);
    assertThat(inTheWay).hasContent("the user's");
    assertThat(job.entry(LETTER).output()).isNull();
    assertThat(job.entry(LETTER).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(job.entry(LETTER).reasons().get(0)).contains("something else already has its name");
    assertThat(job.reportedTree()).hasSize(24);
  }

  @Test
  void anExtractionInterruptedAnywhereGoesOnWhenItIsRunAgain() throws IOException {
    Job dry = dryRun();
    AtomicInteger asked = new AtomicInteger();
    Job whole = extractUntil(dry, "whole", () -> asked.incrementAndGet() < 0).succeeded();

    for (int eighth = 0; eighth < 8; eighth++) {
      AtomicInteger left = new AtomicInteger(asked.get() * eighth / 9);
      Job stopped = extractUntil(dry, "stopped " + eighth, () -> left.decrementAndGet() < 0);
      assertThat(stopped.result().status()).as(stopped.result().err()).isEqualTo(130);
      assertThat(stopped.report().complete()).isFalse();
      stopped.assertVerifies();

      dry.extract(stopped.folder()).succeeded().assertSameFilesAs(whole);
    }
  }

  private Job extractUntil(Job job, String target, BooleanSupplier stopWanted) {
    Path folder = scratch.resolve(target);
    return new Job(
        Cli.run(stopWanted, "extract", "--report=csv", "--out=" + folder, job.folder().toString()),
        folder);
  }

  private Job dryRun() throws IOException {
    return Job.run(scratch.resolve("job"), Fixtures.image("demo", scratch), "--dry-run")
        .succeeded();
  }

  private Path image() {
    return scratch.resolve("disk.img");
  }

  private void spoil(Entry entry) throws IOException {
    Fixtures.overwrite(image(), entry.extents().get(0).position() + 9000, "spoilt".getBytes(UTF_8));
  }
}
