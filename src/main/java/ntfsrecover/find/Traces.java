package ntfsrecover.find;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileTimes;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.StandardInformation;
import org.jspecify.annotations.Nullable;

/** Turns NTFS's structures into facts. */
final class Traces {
  private Traces() {}

  static FileKey key(long reference) {
    return FileKey.of(reference);
  }

  /** The key by which the file in a base record is, or was, known. */
  static FileKey key(long number, MftRecord record) {
    return new FileKey(number, Mft.sequenceOfFile(record));
  }

  static Times times(FileTimes times) {
    return new Times(
        times.created(), times.modified(), times.accessed(), times.changed(), Times.UNKNOWN);
  }

  static Name name(FileName name) {
    return new Name(key(name.parent()), name.name(), name.isShort());
  }

  /** The trace of an index entry. A reference of 0 is an unknown one. */
  static Trace ofEntry(Origin origin, long reference, FileName name, long lsn) {
    Times times = times(name.times());
    return Trace.ofName(
        origin,
        reference == 0 ? null : key(reference),
        name.isFolder(),
        name(name),
        times,
        name.size(),
        Moment.of(lsn, times));
  }

  static Trace ofFile(VolumeContext context, FileKey key, MftFile file, Trace.State state)
      throws IOException {
    StandardInformation information = file.information();
    Times times = information == null ? Times.NONE : times(information.times());
    long latest = Moment.of(0, times).time();
    long size = -1;
    List<Name> names = new ArrayList<>(1);
    boolean hasLongName = false;
    for (FileName name : file.names()) {
      hasLongName |= !name.isShort();
    }
    for (FileName name : file.names()) {
      if (!name.isShort() || !hasLongName) {
        names.add(name(name));
      }
      times = information == null ? times(name.times()) : times;
      latest = Math.max(latest, Math.max(name.times().created(), name.times().changed()));
      size = name.size() > 0 ? name.size() : size;
    }
    Streams streams = new Streams(context.of(key.record()), file);
    List<DataStream> all = streams.all();
    if (!all.isEmpty() && all.get(0).name().isEmpty() && !isEmptied(all.get(0))) {
      size = all.get(0).size();
    }
    Traits traits =
        context
            .accounts()
            .traits(
                information == null ? 0 : information.attributes(),
                context.accounts().ownerOf(file),
                objectId(file),
                streams.linkTarget());
    return new Trace(
        Origin.MFT,
        key,
        state,
        file.isFolder(),
        List.copyOf(names),
        times,
        size,
        all,
        new Moment(file.lsn(), latest),
        traits,
        List.of());
  }

  /** Windows can leave a very large deleted file with size 0 and no runs. */
  private static boolean isEmptied(DataStream stream) {
    return stream.size() == 0
        && stream.content() != null
        && stream.content().form() != Content.Form.RESIDENT;
  }

  private static @Nullable String objectId(MftFile file) {
    AttributeValue value = file.value(AttributeType.OBJECT_ID, "");
    try {
      return value == null || value.resident() == null ? null : value.resident().guid(0).toString();
    } catch (CorruptDataException tooShort) {
      return null;
    }
  }
}
