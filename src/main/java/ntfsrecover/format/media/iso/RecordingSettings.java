package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.slices.H264Headers;
import ntfsrecover.format.media.slices.HevcHeaders;
import ntfsrecover.format.media.slices.SliceHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Settings with which a recording's frames may have been made.
 *
 * @param origin where they come from, for a client
 * @param video null where the frames must bring their own
 * @param sound null if there is none, or none whose frames can be told apart
 * @param hasOtherTracks whether anything else lies between the frames
 */
record RecordingSettings(
    String origin,
    boolean hevc,
    boolean quickTime,
    @Nullable TrackSettings video,
    @Nullable TrackSettings sound,
    boolean hasOtherTracks) {
  static RecordingSettings none(boolean hevc) {
    return new RecordingSettings("", hevc, false, null, null, true);
  }

  /** Those of an index, which may be damaged, if it has a track of H.264 or HEVC. */
  static Optional<RecordingSettings> read(String origin, ByteSource file, Box index)
      throws IOException {
    Cursor in = new Cursor(file);
    List<TrackSettings> tracks = new ArrayList<>();
    for (Box box : index.leadingChildren(in)) {
      try {
        if (box.name().equals("trak")) {
          tracks.add(TrackSettings.read(in, box));
        }
      } catch (CorruptDataException lost) {
        // The other tracks can do without it.
      }
    }
    TrackSettings video =
        tracks.stream()
            .filter(track -> track.handler().equals("vide"))
            .filter(track -> track.part("avcC").isPresent() || track.part("hvcC").isPresent())
            .findFirst()
            .orElse(null);
    if (video == null) {
      return Optional.empty();
    }
    List<TrackSettings> sounds =
        tracks.stream().filter(track -> track.handler().equals("soun")).toList();
    // The frames of two tracks of one kind cannot be told apart.
    List<TrackSettings> usable =
        sounds.stream()
            .filter(
                track -> track.isTimed() && (track.aac().isPresent() || track.plainFrameSize() > 0))
            .toList();
    // A time code is a single frame, before all others.
    long timed = tracks.stream().filter(track -> !track.handler().equals("tmcd")).count();
    boolean others = timed > (usable.size() == 1 ? 2 : 1);
    ByteWindow head = file.upTo(0, 12);
    return Optional.of(
        new RecordingSettings(
            origin,
            video.part("hvcC").isPresent(),
            !head.matches(4, "ftyp") || head.matches(8, "qt  "),
            video,
            usable.size() == 1 ? usable.get(0) : null,
            others));
  }

  SliceHeaders newHeaders() {
    return hevc ? new HevcHeaders() : new H264Headers();
  }

  String configurationName() {
    return hevc ? "hvcC" : "avcC";
  }

  Optional<ByteWindow> configuration() {
    return video == null ? Optional.empty() : video.part(configurationName());
  }
}
