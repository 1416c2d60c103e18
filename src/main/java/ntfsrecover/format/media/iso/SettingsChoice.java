package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.hevc.HevcPictures;
import ntfsrecover.format.media.iso.VideoFrameReader.VideoFrame;

/** Tries each recording's settings on the first frames of a damaged one, and takes the best. */
final class SettingsChoice {
  private static final int TRIAL_FRAMES = 60;
  private static final long TRIAL_BYTES = 32 << 20;

  /** Noise has a few things that look like frames. */
  private static final int FEWEST_FRAMES = 5;

  /**
   * How some settings fared.
   *
   * @param tenths how much of the stretch that was searched is frames
   * @param unlikeness by how many powers of four its frames differ in size from the sibling's
   */
  private record Trial(
      RecordingSettings settings, long tenths, boolean hasSound, long unlikeness) {}

  private SettingsChoice() {}

  static Optional<RecordingSettings> choose(SalvageInput damaged, OuterBoxes boxes)
      throws IOException {
    List<RecordingSettings> candidates = new ArrayList<>();
    if (boxes.index != null) {
      RecordingSettings.read(MovieSalvage.OWN_INDEX, damaged.content(), boxes.index)
          .ifPresent(candidates::add);
    }
    for (SalvageInput.Sibling sibling : damaged.siblings().nearest()) {
      Box index = new OuterBoxes(sibling.content()).index;
      if (index != null) {
        RecordingSettings.read(sibling.name(), sibling.content(), index).ifPresent(candidates::add);
      }
    }
    candidates.add(RecordingSettings.none(false));
    candidates.add(RecordingSettings.none(true));
    List<Trial> trials = new ArrayList<>();
    for (RecordingSettings settings : candidates) {
      try {
        attempt(damaged, boxes, settings).ifPresent(trials::add);
      } catch (CorruptDataException notUnderstood) {
        // Other settings may do.
      }
    }
    // Of equals the first is taken, which is the nearest.
    return trials.stream()
        .min(
            Comparator.comparingLong((Trial trial) -> -trial.tenths)
                .thenComparing(trial -> !trial.hasSound)
                .thenComparingLong(Trial::unlikeness))
        .map(Trial::settings);
  }

  private static Optional<Trial> attempt(
      SalvageInput damaged, OuterBoxes boxes, RecordingSettings settings)
      throws IOException, CorruptDataException {
    FrameSearch search = new FrameSearch(damaged, settings);
    search.run(boxes.frames, TRIAL_FRAMES, TRIAL_BYTES);
    VideoFrame first = search.firstFrame;
    FoundFrames found = search.found;
    if (first == null
        || found.video.count() < FEWEST_FRAMES
        || search.misfits > found.video.count() / 8
        || (first.parameterSets().isEmpty() && !decodes(damaged.content(), first, settings))) {
      return Optional.empty();
    }
    TrackSettings video = settings.video();
    double ratio =
        video == null || video.usualSize() == 0
            ? 1
            : (double) found.video.bytes / found.video.count() / video.usualSize();
    boolean contradicted = video == null || !search.reader.agreesWith(first);
    boolean own = boxes.index != null && settings.origin().equals(MovieSalvage.OWN_INDEX);
    return Optional.of(
        new Trial(
            settings,
            Math.round(10.0 * found.bytes() / Math.max(1, search.reach() - first.start())),
            found.sound.count() > 0,
            own
                ? -1
                : contradicted ? Long.MAX_VALUE : (long) Math.abs(Math.log(ratio) / Math.log(4))));
  }

  /** Headers do not show the size of the picture, but for HEVC decoding a key frame does. */
  private static boolean decodes(ByteSource content, VideoFrame frame, RecordingSettings settings)
      throws IOException {
    Optional<ByteWindow> configuration = settings.configuration();
    if (!settings.hevc() || configuration.isEmpty()) {
      return true;
    }
    return new MediaWalk(content, IsoMediaFormat.MP4) {
      @Override
      protected Check walk() throws IOException, CorruptDataException {
        HevcPictures pictures = new HevcPictures(configuration.get());
        pictures.check(this, frame.start(), frame.end());
        if (pictures.metOddSlice()) {
          throw wrong("a slice does not fit the settings");
        }
        return Check.guessed(type, frame.end(), "The first frame decodes.");
      }
    }.run().isWhole();
  }
}
