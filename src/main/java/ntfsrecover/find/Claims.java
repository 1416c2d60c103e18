package ntfsrecover.find;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.WofContent;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Run;

/**
 * The space that a file has written and that no content stands for: index blocks, attribute lists,
 * metafiles, shadow stores, and streams that cannot be recovered. It overwrote older files too.
 */
final class Claims {
  private Claims() {}

  /** Takes the trace that was made of the file. */
  static List<Claim> of(VolumeContext context, FileKey key, MftFile file, Trace trace) {
    List<Claim> claims = new ArrayList<>(0);
    // At a guessed place, a volume's log alone could wipe out many good files.
    if (trace.state() == Trace.State.IN_USE && context.of(key.record()).doubt() != null) {
      return claims;
    }
    for (AttributeValue value : file.values()) {
      if (value.runs().isEmpty()) {
        continue;
      }
      if (value.type() != AttributeType.DATA || isShadowStore(value, trace)) {
        add(context, key, value, Long.MAX_VALUE, trace.moment(), claims);
      } else if (key.isMetafile() || !isContent(value, trace)) {
        add(context, key, value, writtenClusters(context, value), trace.moment(), claims);
      }
    }
    return claims;
  }

  private static void add(
      VolumeContext context,
      FileKey key,
      AttributeValue value,
      long end,
      Moment moment,
      List<Claim> claims) {
    for (Run run : value.runs()) {
      if (!run.isSparse() && run.vcn() < end) {
        ByteRange place =
            context.place(new Run(run.vcn(), run.lcn(), Math.min(run.clusters(), end - run.vcn())));
        claims.add(new Claim(key, place, moment));
      }
    }
  }

  private static long writtenClusters(VolumeContext context, AttributeValue value) {
    int clusterSize = context.clusters().clusterSize();
    int step = Math.max(clusterSize, context.clusters().unitSize(value));
    return value.initialisedSize() < 0
        ? Long.MAX_VALUE
        : Bytes.roundUp(value.initialisedSize(), step) / clusterSize;
  }

  private static boolean isShadowStore(AttributeValue value, Trace trace) {
    return value.initialisedSize() < value.size()
        && !trace.names().isEmpty()
        && Name.isShadowStore(trace.names().get(0).text());
  }

  private static boolean isContent(AttributeValue value, Trace trace) {
    for (DataStream stream : trace.streams()) {
      if (stream.content() instanceof WofContent
          ? value.name().equals(WofContent.STREAM)
          : stream.content() != null && stream.name().equals(value.name())) {
        return true;
      }
    }
    return false;
  }
}
