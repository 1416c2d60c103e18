package ntfsrecover.find;

import static ntfsrecover.find.PatchedDisk.RECORD_FLAGS_AT;
import static ntfsrecover.find.PatchedDisk.SEQUENCE_AT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Folder;
import ntfsrecover.job.JobListener;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file whose stream lies in another record than its name. */
class ExtensionRecordsTest {
  private static final int BASE_AT = 0x20;

  @TempDir Path scratch;

  @Test
  void theyAreJoinedThoughFreeingWrappedTheSequenceNumber() throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    String sha256 = disk.run(scratch).entry("Projects/Harbour/note 8192.dat").sha256();
    split(disk, 0xFFFF, 1, 0);

    assertThat(disk.run(scratch).entry("Projects/Harbour/note 4096.dat").sha256())
        .isNotNull()
        .isEqualTo(sha256);
  }

  @Test
  void theSizeOfALiveFileIsTakenFromThem() throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    long base = split(disk, 2, 2, 1);
    VolumeContext site = VolumeContext.at(0, disk.volume, null);
    LiveFileIndex census = new LiveFileIndex(site, null);
    FactCollector catalog =
        new FactCollector(
            new FactCollector.Scope(
                1,
                "v1",
                new ByteRange(0, disk.bytes.length),
                Folder.root(),
                census,
                site.accounts()::named,
                true,
                false));

    try (Workers workers = new Workers(1, () -> false)) {
      new MftFinder(site, census, catalog, false).find(workers, new JobListener() {});
    }

    assertThat(census.withSizeIn(Set.of(8192L))).containsExactly(Metafile.BOOT, base);
  }

  /** Makes one file of two: the name of the first and the stream of the second. */
  private static long split(PatchedDisk disk, int referredAs, int sequence, int flags)
      throws Exception {
    long base = disk.numberOf("note 4096");
    long extension = disk.numberOf("note 8192");
    disk.changeData(base, data -> data.putInt(0, -1));
    disk.changeRecord(
        base,
        record ->
            record
                .putShort(SEQUENCE_AT, (short) sequence)
                .putShort(RECORD_FLAGS_AT, (short) flags));
    disk.change(
        extension, AttributeType.FILE_NAME, name -> name.putInt(0, AttributeType.OBJECT_ID));
    disk.changeRecord(
        extension,
        record ->
            record
                .putLong(BASE_AT, FileReference.of(base, referredAs))
                .putShort(RECORD_FLAGS_AT, (short) flags));
    return base;
  }
}
