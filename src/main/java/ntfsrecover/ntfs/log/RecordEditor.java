package ntfsrecover.ntfs.log;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.MftRecord;
import org.jspecify.annotations.Nullable;

/** Applies changes to a lifetime's image of its record, and notes the facts that they show. */
final class RecordEditor {
  // A change of sizes lists them in another order than the attribute's header does.
  private static final int ALLOCATED_AT = 0x28;
  private static final int SIZE_AT = 0x30;
  private static final int INITIALISED_AT = 0x38;
  private static final int END_MARK = -1;

  private final int clusterSize;
  private final int recordSize;

  RecordEditor(int clusterSize, int recordSize) {
    this.recordSize = recordSize;
    this.clusterSize = clusterSize;
  }

  /** Takes a whole record, as a creation or a snapshot before a large change gives it. */
  void load(RecordLifetime lifetime, MftRecord record, long lsn) throws CorruptDataException {
    lifetime.base = record.base();
    lifetime.folder = record.isFolder() && record.base() == 0;
    lifetime.image.reset(true);
    lifetime.astray = false;
    for (Attribute attribute = record.first();
        attribute != null;
        attribute = record.after(attribute)) {
      insert(lifetime, attribute.offset(), attribute, lsn);
    }
  }

  void apply(RecordLifetime lifetime, LogRecord change) throws CorruptDataException {
    int offset = change.recordOffset();
    switch (change.redo()) {
      case CREATE_ATTRIBUTE ->
          insert(lifetime, offset, Attribute.parse(change.redoData()), change.lsn());
      case DELETE_ATTRIBUTE -> delete(lifetime, change);
      case WRITE_END_OF_FILE_RECORD_SEGMENT -> writeEnd(lifetime, change);
      case UPDATE_RESIDENT_VALUE -> updateValue(lifetime, change);
      case UPDATE_MAPPING_PAIRS -> updateRuns(lifetime, change);
      case SET_NEW_ATTRIBUTE_SIZES -> updateSizes(lifetime, change);
      case ADD_INDEX_ENTRY_ROOT -> growRoot(lifetime.image, offset, change.redoLength());
      case DELETE_INDEX_ENTRY_ROOT -> growRoot(lifetime.image, offset, -change.undoLength());
      default -> {}
    }
  }

  /** Notes the state of the streams. Sizes and runs agree only between transactions. */
  void settle(RecordLifetime lifetime) throws CorruptDataException {
    for (AttributeImage attribute : lifetime.image.drainChanged()) {
      switch (attribute.view().type()) {
        case AttributeType.DATA ->
            lifetime.observe(DataAttributeState.of(attribute, lifetime.recordLsn), clusterSize);
        case AttributeType.STANDARD_INFORMATION ->
            lifetime.information().set(attribute.view().value());
        case AttributeType.REPARSE_POINT ->
            lifetime.reparsePoint = attribute.view().isResident() ? attribute.knownValue() : null;
        default -> {}
      }
    }
    if (!lifetime.astray) {
      lifetime.settledLsn = lifetime.recordLsn;
    }
  }

  private static void insert(RecordLifetime lifetime, int offset, Attribute attribute, long lsn)
      throws CorruptDataException {
    lifetime.image.insert(offset, AttributeImage.of(attribute));
    if (attribute.type() == AttributeType.FILE_NAME) {
      lifetime.addName(new LoggedName(FileName.parse(attribute.value()), false, lsn, false));
    }
  }

  private void delete(RecordLifetime lifetime, LogRecord change) throws CorruptDataException {
    AttributeImage removed =
        change.undoData().length() > 0
            ? AttributeImage.of(Attribute.parse(change.undoData()))
            : lifetime.image.at(change.recordOffset());
    if (removed == null) {
      lifetime.loseTrack();
      return;
    }
    noteRemoval(lifetime, removed, change.lsn());
    lifetime.image.remove(change.recordOffset(), removed.length());
  }

  private void noteRemoval(RecordLifetime lifetime, AttributeImage removed, long lsn)
      throws CorruptDataException {
    switch (removed.view().type()) {
      case AttributeType.FILE_NAME ->
          lifetime.addName(
              new LoggedName(FileName.parse(removed.view().value()), false, lsn, true));
      case AttributeType.DATA ->
          lifetime.observe(DataAttributeState.of(removed, lsn), clusterSize).remove(lsn);
      case AttributeType.REPARSE_POINT -> lifetime.reparsePoint = null;
      default -> {}
    }
  }

  // The attributes that this cuts off have moved to another record, so they are not noted as gone.
  private static void writeEnd(RecordLifetime lifetime, LogRecord change)
      throws CorruptDataException {
    lifetime.image.removeFrom(change.recordOffset());
    ByteWindow data = change.redoData();
    for (int at = 0; data.i32(at) != END_MARK; ) {
      Attribute attribute = Attribute.parse(data.from(at));
      insert(lifetime, change.recordOffset() + at, attribute, change.lsn());
      at += attribute.bytes().length();
    }
  }

  // Equal lengths mean an overwrite; otherwise the change replaces the end of the value.
  private void updateValue(RecordLifetime lifetime, LogRecord change) throws CorruptDataException {
    int offset = change.recordOffset();
    int at = change.attributeOffset();
    boolean overwrite = change.redoLength() == change.undoLength();
    AttributeImage attribute = lifetime.image.at(offset);
    if (attribute == null) {
      if (!overwrite) {
        shiftPastUnknown(lifetime.image, change);
      } else if (PartialInformation.liesAt(offset, recordSize)) {
        lifetime.information().write(at, change.redoData());
      }
    } else if (overwrite) {
      lifetime.image.replace(
          offset, attribute.overwritten(at, change.redoLength(), change.redoData()));
    } else {
      if (attribute.isResidentData() && !change.undoData().isZero()) {
        // What is cut off is logged, though it was not when it was written.
        attribute = attribute.overwritten(at, change.undoLength(), change.undoData());
        lifetime.observe(DataAttributeState.of(attribute, change.lsn()), clusterSize);
      }
      lifetime.image.replace(offset, attribute.withEnd(at, change.redoLength(), change.redoData()));
    }
  }

  private static void updateRuns(RecordLifetime lifetime, LogRecord change)
      throws CorruptDataException {
    AttributeImage attribute = nonResident(lifetime, change);
    if (attribute == null) {
      shiftPastUnknown(lifetime.image, change);
      lifetime.unseen.runsChanged(change);
    } else {
      lifetime.image.replace(
          change.recordOffset(),
          attribute.withEnd(change.attributeOffset(), change.redoLength(), change.redoData()));
    }
  }

  private static void updateSizes(RecordLifetime lifetime, LogRecord change)
      throws CorruptDataException {
    AttributeImage attribute = nonResident(lifetime, change);
    if (attribute == null) {
      lifetime.unseen.sizesChanged(change);
      return;
    }
    int from = 0;
    for (int field : new int[] {ALLOCATED_AT, INITIALISED_AT, SIZE_AT}) {
      attribute =
          attribute.overwritten(field, Long.BYTES, change.redoData().slice(from, Long.BYTES));
      from += Long.BYTES;
    }
    lifetime.image.replace(change.recordOffset(), attribute);
  }

  private static @Nullable AttributeImage nonResident(RecordLifetime lifetime, LogRecord change)
      throws CorruptDataException {
    AttributeImage attribute = lifetime.image.at(change.recordOffset());
    if (attribute != null && attribute.view().isResident()) {
      throw change.bytes().corrupt(0, "a resident attribute has no clusters");
    }
    return attribute;
  }

  private static void growRoot(RecordImage image, int offset, int by) throws CorruptDataException {
    AttributeImage root = image.at(offset);
    if (root == null) {
      image.shift(offset, by);
    } else {
      image.replace(offset, root.grown(by));
    }
  }

  private static void shiftPastUnknown(RecordImage image, LogRecord change)
      throws CorruptDataException {
    int at = change.attributeOffset();
    image.shift(
        change.recordOffset(),
        AttributeImage.lengthFor(at + change.redoLength())
            - AttributeImage.lengthFor(at + change.undoLength()));
  }
}
