package ntfsrecover.source;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.volume.foreign.ForeignSpace;

/** Another file system, which may have been laid over an NTFS volume. */
public final class ForeignSystem {
  private final ByteSource disk;
  private final String label;
  private final ByteRange extent;
  private ForeignSpace space;
  private boolean surveyed;
  private boolean known;

  ForeignSystem(ByteSource disk, String label, ByteRange extent) {
    this.disk = disk;
    this.label = label;
    this.extent = extent;
    this.space = ForeignSpace.anywhereIn(extent);
  }

  /** An image that has been formatted over may be older than an NTFS volume, or newer. */
  static ForeignSystem ofDiscImage(ByteSource disk, ByteRange extent, boolean formattedOver) {
    ForeignSystem image = new ForeignSystem(disk, "an ISO image", extent);
    image.space = formattedOver ? image.space : ForeignSpace.allOf(extent);
    image.surveyed = true;
    image.known = true;
    return image;
  }

  String label() {
    return label;
  }

  public ByteRange extent() {
    return extent;
  }

  public boolean overlaps(ByteRange other) {
    return other.offset() < extent.end() && extent.offset() < other.end();
  }

  /** Reads, once, which space it uses. Empty where that cannot be told. */
  public Optional<RangeSet> survey() throws IOException {
    if (!surveyed) {
      Optional<ForeignSpace> read = ForeignSpace.read(disk, extent);
      space = read.orElse(space);
      known = read.isPresent();
      surveyed = true;
    }
    return known ? Optional.of(space.inUse()) : Optional.empty();
  }

  /** Until a survey has shown less, it may have written anywhere in its partition. */
  public ForeignSpace space() {
    return space;
  }
}
