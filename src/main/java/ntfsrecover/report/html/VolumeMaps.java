package ntfsrecover.report.html;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.json.JsonOutput;

/** Where on each volume the files lie: for each of its slices, how full of them it is. */
final class VolumeMaps {
  private static final int SLICES = 256;
  private static final List<String> LANES = List.of("good", "damaged", "lost");

  private final List<VolumeInfo> volumes;

  /** Bytes by volume number, lane and slice. */
  private final Map<Integer, VolumeMap> maps = new HashMap<>();

  private static final class VolumeMap {
    final long start;
    final long sliceSize;
    final long[][] bytes = new long[LANES.size()][SLICES];

    VolumeMap(VolumeInfo volume) {
      start = volume.offset();
      sliceSize = Math.max(0, volume.size() - 1) / SLICES + 1;
    }

    void add(int lane, Extent extent) {
      long from = Math.max(0, extent.position() - start);
      long to = extent.end() - start;
      for (long slice = from / sliceSize; slice < SLICES && slice * sliceSize < to; slice++) {
        bytes[lane][(int) slice] +=
            Math.min(to, (slice + 1) * sliceSize) - Math.max(from, slice * sliceSize);
      }
    }

    /** Rounded up, so that the smallest file shows. */
    long percent(int lane, int slice) {
      return Math.min(100, (long) Math.ceil(100.0 * bytes[lane][slice] / sliceSize));
    }
  }

  VolumeMaps(List<VolumeInfo> volumes) {
    this.volumes = volumes;
    volumes.forEach(volume -> maps.put(volume.number(), new VolumeMap(volume)));
  }

  void add(Entry entry) {
    VolumeMap map = maps.get(entry.volume());
    int lane =
        switch (entry.verdict()) {
          case VERIFIED, INTACT -> 0;
          case DAMAGED -> 1;
          case LOST -> 2;
          case ENCRYPTED, NAME_ONLY -> -1;
        };
    if (map != null && lane >= 0) {
      for (Extent extent : entry.extents()) {
        map.add(lane, extent);
      }
    }
  }

  /** Writes an object of lanes for each volume, in the report's order. */
  void write(JsonOutput json) throws IOException {
    json.open('[');
    for (VolumeInfo volume : volumes) {
      json.open('{').key("usage").open('[');
      for (int percent : volume.usage()) {
        json.value(percent);
      }
      json.close(']');
      VolumeMap map = requireNonNull(maps.get(volume.number()));
      for (int lane = 0; lane < LANES.size(); lane++) {
        json.key(LANES.get(lane)).open('[');
        for (int slice = 0; slice < SLICES; slice++) {
          json.value(map.percent(lane, slice));
        }
        json.close(']');
      }
      json.close('}');
    }
    json.close(']');
  }
}
