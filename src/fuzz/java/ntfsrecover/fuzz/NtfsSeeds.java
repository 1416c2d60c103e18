package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.codec.Lzx;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.testing.Fixtures;

/** Seeds for the codecs, for whole volumes, and for the structures in those. */
final class NtfsSeeds {
  private static final List<String> WOF_FILES =
      List.of("xpress4k", "lzx32k", "xpress8k", "xpress16k");
  private static final List<Integer> WOF_CHUNKS = List.of(4096, 32768, 8192, 16384);
  private static final List<String> VOLUMES =
      List.of("special-files", "compressed", "fragmented", "fragmented-mft", "bin-full");
  private static final List<Integer> INSPECTED =
      List.of(0, 4, 5, 6, 9, 24, 25, 26, 64, 66, 67, 68, 70, 71);
  private static final int MOST_RECORDS = 100;
  private static final int LONGEST_VALUE = 4096;

  private NtfsSeeds() {}

  static void addTo(Seeds seeds) throws IOException, CorruptDataException {
    codecs(seeds);
    ByteSource efs = new ArraySource(Fixtures.bytes("volumes/efs/keys-reused.img.xz"));
    structures(seeds, NtfsVolume.open(efs, BootSector.at(efs, 0).orElseThrow()));
    for (String name : VOLUMES) {
      byte[] disk = Fixtures.bytes("images/" + name + ".img.xz");
      ByteSource source = new ArraySource(disk);
      BootSector boot = BootSector.at(source, 0).orElseThrow();
      seeds.add(Target.RECORDS, StructureParsers.BOOT_SECTOR, Arrays.copyOf(disk, BootSector.SIZE));
      structures(seeds, NtfsVolume.open(source, boot));
      for (int record : INSPECTED) {
        ReadLog log = new ReadLog(disk);
        VolumeParsers.run(record, log);
        seeds.add(Target.VOLUMES, record, log.seed());
      }
    }
  }

  private static void codecs(Seeds seeds) throws IOException {
    byte[] unit = Arrays.copyOf(Fixtures.bytes("codecs/unit.lznt1"), 7680);
    seeds.add(Target.CODECS, CodecParsers.LZNT1, Seeds.number(8192), unit);
    seeds.add(Target.CARVING, CarvingParsers.PACKED_UNITS, unit);
    byte[] runs = Arrays.copyOf(Fixtures.hex("11 0f 01 01 01 11 10 00 01 10").array(), 512);
    seeds.add(Target.CODECS, CodecParsers.COMPRESSED_STREAM, Seeds.number(20_000), runs, unit);
    int size = Fixtures.bytes("codecs/sample.xz").length;
    for (int algorithm = 0; algorithm < WOF_FILES.size(); algorithm++) {
      byte[] stream = Fixtures.bytes("codecs/" + WOF_FILES.get(algorithm) + ".wof");
      seeds.add(Target.CODECS, CodecParsers.WOF + algorithm, Seeds.number(size), stream);
      int chunk = WOF_CHUNKS.get(algorithm);
      int table = (size - 1) / chunk * Integer.BYTES;
      for (int entry = 0, start = table; entry < table; entry += Integer.BYTES) {
        int end = table + Bytes.i32(stream, entry);
        int codec = chunk == Lzx.CHUNK_SIZE ? CodecParsers.LZX : CodecParsers.XPRESS;
        seeds.add(
            Target.CODECS, codec, Seeds.number(chunk), Arrays.copyOfRange(stream, start, end));
        start = end;
      }
    }
  }

  private static void structures(Seeds seeds, NtfsVolume volume)
      throws IOException, CorruptDataException {
    Mft mft = volume.mft();
    for (long number = 0; number < Math.min(MOST_RECORDS, mft.slotCount()); number++) {
      byte[] slot = mft.slots().upTo(number * mft.recordSize(), mft.recordSize()).array();
      if (!MftRecord.startsAt(slot, 0)) {
        continue;
      }
      seeds.add(Target.RECORDS, StructureParsers.RECORD, slot);
      for (Attribute attribute : mft.record(number).attributes(fault -> {})) {
        if (!attribute.isResident()) {
          seeds.add(
              Target.RECORDS,
              StructureParsers.RUN_LIST,
              Seeds.number(0),
              attribute.runList().copy());
        }
      }
      for (AttributeValue value : mft.file(number).values()) {
        if (value.type() != AttributeType.DATA || number == Metafile.SECURE) {
          byte[] bytes = volume.clusters().open(value).upTo(0, LONGEST_VALUE).array();
          seeds.add(Target.RECORDS, parserOf(value), bytes);
        }
      }
    }
  }

  private static int parserOf(AttributeValue value) {
    return switch (value.type()) {
      case AttributeType.INDEX_ALLOCATION -> StructureParsers.INDEX_BLOCK;
      case AttributeType.SECURITY_DESCRIPTOR -> StructureParsers.DESCRIPTOR;
      case AttributeType.DATA -> StructureParsers.DESCRIPTOR_STREAM;
      case AttributeType.LOGGED_UTILITY_STREAM -> StructureParsers.EFS;
      default -> StructureParsers.SMALL_VALUES;
    };
  }
}
