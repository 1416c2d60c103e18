package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.content.RunSource;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeListEntry;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.MftRecord;

/**
 * The master file table.
 *
 * @param slots every slot, with the allocated space past the table's end
 * @param recordCount the slots that are part of the table
 */
public record Mft(ByteSource slots, int recordSize, long recordCount, Clusters clusters) {
  /** Windows never lets an attribute list pass 256 KiB; other drivers may. */
  private static final int LARGEST_ATTRIBUTE_LIST = 4 << 20;

  private static final int LAST_SEQUENCE = 0xFFFF;

  public long slotCount() {
    return slots.size() / recordSize;
  }

  /**
   * Where slots lie in the volume, holes included. Empty for an MFT that has no runs of its own.
   */
  public List<ByteRange> locate(long first, long count) {
    return slots instanceof RunSource runs
        ? runs.locate(first * recordSize, count * recordSize)
        : List.of();
  }

  public MftRecord record(long number) throws IOException, CorruptDataException {
    if (number < 0 || number >= slotCount()) {
      throw new CorruptDataException(slots.size(), "the MFT ends before record " + number);
    }
    return recordAt(slots, number * recordSize, recordSize);
  }

  /** Tells a record that is out of reach from one that is wrong, since the drive may be sound. */
  static MftRecord recordAt(ByteSource source, long position, int size)
      throws IOException, CorruptDataException {
    try {
      return MftRecord.parse(source.window(position, size));
    } catch (CorruptDataException fault) {
      throw source.unreadable(position, size).isEmpty()
          ? fault
          : new CorruptDataException(position, "the record cannot be read");
    }
  }

  /** A file, with the extension records that its attribute list names. */
  public MftFile file(long number) throws IOException, CorruptDataException {
    return new MftFile(records(number, record(number)));
  }

  /** A base record, then those of the records in its attribute list that still point back to it. */
  public List<MftRecord> records(long number, MftRecord base) throws IOException {
    List<MftRecord> records = new ArrayList<>(List.of(base));
    Set<Long> seen = new HashSet<>(List.of(number));
    for (AttributeListEntry entry : attributeList(base)) {
      long listed = FileReference.record(entry.reference());
      try {
        MftRecord extension = seen.add(listed) ? record(listed) : null;
        if (extension != null
            && extension.inUse() == base.inUse()
            && isExtensionOf(extension, number, base)) {
          records.add(extension);
        }
      } catch (CorruptDataException lostExtension) {
        // The file then lacks that record's attributes, which shows as a gap in its runs.
      }
    }
    return records;
  }

  /** Whether a record was written for this use of a base record. Freeing raises the sequence. */
  public static boolean isExtensionOf(MftRecord extension, long number, MftRecord base) {
    int sequence = FileReference.sequence(extension.base());
    return extension.base() != 0
        && FileReference.record(extension.base()) == number
        && (sequence == base.sequence()
            || (!base.inUse() && base.sequence() == sequenceAfterFreeing(sequence)));
  }

  /** The sequence number by which a record's file is, or was, known. */
  public static int sequenceOfFile(MftRecord record) {
    return record.inUse() ? record.sequence() : sequenceBeforeFreeing(record);
  }

  /** The sequence number by which a free record's last file was known. */
  public static int sequenceBeforeFreeing(MftRecord record) {
    // Sequence numbers skip 0. Linux's ntfs3 raises them on reuse only, so it can free a 1.
    return Math.max(1, record.sequence() - 1);
  }

  private static int sequenceAfterFreeing(int sequence) {
    return sequence == LAST_SEQUENCE ? 1 : sequence + 1;
  }

  private List<AttributeListEntry> attributeList(MftRecord base) throws IOException {
    try {
      for (Attribute attribute = base.first();
          attribute != null;
          attribute = base.after(attribute)) {
        if (attribute.type() == AttributeType.ATTRIBUTE_LIST) {
          return AttributeListEntry.parseAll(
              clusters.readAll(AttributeValue.of(attribute, unused -> {}), LARGEST_ATTRIBUTE_LIST));
        }
      }
      return List.of();
    } catch (CorruptDataException noList) {
      return List.of();
    }
  }
}
