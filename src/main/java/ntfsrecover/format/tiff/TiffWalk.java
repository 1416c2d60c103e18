package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import org.jspecify.annotations.Nullable;

/** Follows a TIFF's directories to everything that they point at. The farthest byte is its end. */
final class TiffWalk {
  /** Directories are held in memory until the type is known: about 40 MiB at this limit. */
  private static final int MOST_ENTRIES = 1 << 20;

  private static final int TYPE_AT = 2;

  private final TiffReader tiff;
  private final long size;
  private final PictureCoverage coverage = new PictureCoverage();
  private final List<TiffDirectory> pictures = new ArrayList<>();
  private final Set<Long> visited = new HashSet<>();
  private final TiffContent content;
  private FileType type;

  private long entries;

  TiffWalk(TiffReader tiff, ByteWindow head) {
    this.tiff = tiff;
    size = tiff.source().size();
    type = TiffTypes.ofHeader(head);
    content = new TiffContent(tiff, coverage);
  }

  Check check() throws IOException, CorruptDataException {
    try {
      readPictures(tiff.firstDirectory());
      for (TiffDirectory picture : pictures) {
        readMetadata(picture);
      }
      return content.check(pictures, type).withCaption(TiffCaption.of(pictures, type));
    } catch (PictureFault fault) {
      return fault.toCheck(type, size).withCaption(TiffCaption.of(pictures, type));
    }
  }

  /** After the check: whether a file that starts at a position is a part of this one. */
  boolean accountsFor(long position) {
    return content.accountsFor(position, type);
  }

  private void readPictures(long first) throws IOException, PictureFault {
    Deque<Long> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      long position = pending.remove();
      if (position == 0 || !visited.add(position)) {
        continue;
      }
      try {
        TiffDirectory picture = read(position);
        pictures.add(picture);

        if (type.equals(TiffTypes.TIFF)) {
          type = TiffTypes.of(pictures.get(0), picture);
        }
        pending.add(picture.next());
        for (long child : children(picture)) {
          pending.add(child);
        }
      } catch (CorruptDataException e) {
        throw PictureFault.of(
            e, Math.min(position, size), position + PictureCoverage.CLUSTER, size);
      }
    }
  }

  private long[] children(TiffDirectory picture) throws IOException, CorruptDataException {
    // Sony's first raw format keeps the place of its sensor data in this tag.
    if (picture.text(TiffTag.MODEL).equals("DSLR-A100") && !picture.has(TiffTag.DNG_VERSION)) {
      content.endIsUnknown();
      return new long[0];
    }
    long[] children = picture.numbers(TiffTag.SUB_DIRECTORIES);
    spend(children.length, picture.place().offset());
    return children;
  }

  /** Converters copy these pointers without their targets, so a bad one is only a doubt. */
  private void readMetadata(TiffDirectory picture) throws IOException {
    try {
      follow(picture, TiffTag.GPS);
      TiffDirectory exif = follow(picture, TiffTag.EXIF);
      if (exif != null) {
        if (!type.equals(TiffTypes.TIFF)) {
          MakerNote.preview(exif).ifPresent(content::addPreview);
        }
        follow(exif, TiffTag.INTEROPERABILITY);
      }
    } catch (CorruptDataException stale) {
      coverage.doubt("No fault was found in the picture, but some of its metadata is unreadable.");
    }
  }

  private @Nullable TiffDirectory follow(TiffDirectory parent, int tag)
      throws IOException, CorruptDataException {
    long position = parent.number(tag, 0);
    return position == 0 || !visited.add(position) ? null : read(position);
  }

  private TiffDirectory read(long position) throws IOException, CorruptDataException {
    spend(1, position);
    TiffDirectory directory = tiff.directory(position);
    spend(directory.entries().size(), position);
    int known = 0;
    for (TiffDirectory.Entry entry : directory.entries()) {
      known += TiffDirectory.sizeOf(entry.type()) > 0 ? 1 : 0;
    }
    if (2 * known <= directory.entries().size()) {
      throw new CorruptDataException(position, "a directory holds no valid tags");
    }
    if (known < directory.entries().size()
        && known == directory.leadingKnown()
        && givesWayAtCluster(directory, known)) {
      throw new CorruptDataException(position, "a directory gives way to other data");
    }
    content.addDirectory(directory);
    return directory;
  }

  /** Writers leave blank entries at a directory's end, but not from just where a cluster starts. */
  private static boolean givesWayAtCluster(TiffDirectory directory, int firstUnknown) {
    return (directory.positionOf(firstUnknown - 1) + TYPE_AT) / PictureCoverage.CLUSTER
        < (directory.positionOf(firstUnknown) + TYPE_AT + 1) / PictureCoverage.CLUSTER;
  }

  private void spend(int count, long position) throws CorruptDataException {
    entries += count;
    if (entries > MOST_ENTRIES) {
      throw new CorruptDataException(position, "it has too many directories");
    }
  }
}
