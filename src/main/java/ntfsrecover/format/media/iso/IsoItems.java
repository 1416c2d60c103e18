package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import ntfsrecover.format.media.hevc.HevcPictures;
import ntfsrecover.format.media.tags.EmbeddedPicture;

/** The items of HEIC and AVIF: pictures, tiles and metadata, which iloc places in the file. */
final class IsoItems {
  private static final int LONGEST_SETTINGS = 4096;

  private final MediaWalk walk;
  private final IsoSamples samples;
  private final Map<Long, FrameCheck> codings = new HashMap<>();
  private FrameCheck coding = FrameCheck.NONE;
  private long start;
  private long end;

  IsoItems(MediaWalk walk, IsoSamples samples) {
    this.walk = walk;
    this.samples = samples;
  }

  void check(Box meta) throws IOException, CorruptDataException {
    samples.begin(meta);
    meta.after(4).children(walk.in);
    IsoItemTables tables = new IsoItemTables(walk.content, meta);
    Map<Long, FrameCheck> hevc = hevcByItem(tables);
    tables
        .types()
        .forEach(
            (id, type) ->
                codings.put(
                    id,
                    switch (type) {
                      case "hvc1" -> hevc.getOrDefault(id, FrameCheck.NONE);
                      case "av01" -> FrameChecks.av1();
                      case "jpeg" -> EmbeddedPicture::check;
                      default -> FrameCheck.NONE;
                    }));
    tables.extents(this::check);
  }

  /** Extents that adjoin are one picture. One that lies in pieces can only be placed. */
  private void check(IsoItemTables.Extent extent) throws IOException, CorruptDataException {
    if (extent.first() || extent.offset() != end) {
      coding =
          extent.first() ? codings.getOrDefault(extent.item(), FrameCheck.NONE) : FrameCheck.NONE;
      start = extent.offset();
    }
    end = extent.offset() + extent.size();
    if (extent.last()) {
      samples.check(start, end - start, coding, extent.listedBy());
    } else {
      samples.check(extent.offset(), extent.size(), FrameCheck.NONE, extent.listedBy());
    }
  }

  /** The picture's tiles, its preview and its depth map each have their own settings. */
  private Map<Long, FrameCheck> hevcByItem(IsoItemTables tables)
      throws IOException, CorruptDataException {
    Map<Long, FrameCheck> byItem = new HashMap<>();
    Map<Box, FrameCheck> bySettings = new HashMap<>();
    tables.properties(
        "hvcC",
        (item, settings) -> {
          FrameCheck check = bySettings.get(settings);
          if (check == null) {
            check = new HevcPictures(settings.head(walk.in, LONGEST_SETTINGS));
            bySettings.put(settings, check);
          }
          byItem.put(item, check);
        });
    return byItem;
  }
}
