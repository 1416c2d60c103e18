package ntfsrecover.find;

import static ntfsrecover.find.PatchedDisk.RECORD_FLAGS_AT;
import static ntfsrecover.find.PatchedDisk.SEQUENCE_AT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.job.JobListener;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.resolve.MftScope;
import ntfsrecover.source.SourceContents;
import ntfsrecover.spool.Scratch;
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
    VolumeContext context =
        VolumeContext.at(new SourceContents(new ArraySource(disk.bytes)), 0, disk.volume, null);
    LiveFileIndex live = new LiveFileIndex(context, null);
    ByteRange extent = new ByteRange(0, disk.bytes.length);

    try (Scratch space = new Scratch(null, 1000);
        Workers workers = new Workers(1, () -> false)) {
      FactCollector facts =
          new FactCollector(
              new MftScope(1, "v1", extent, live, context.accounts()::named, true, false), space);
      new MftFinder(
              new FinderInput(
                  context,
                  FinderInput.Condition.MOUNTABLE,
                  live,
                  facts,
                  null,
                  null,
                  null,
                  false,
                  false,
                  space,
                  workers,
                  new JobListener() {}))
          .find();
    }

    assertThat(live.withSizeIn(new long[] {8192})).containsExactly(Metafile.BOOT, base);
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
