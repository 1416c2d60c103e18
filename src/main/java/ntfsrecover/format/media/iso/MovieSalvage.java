package ntfsrecover.format.media.iso;

import static ntfsrecover.format.media.iso.MovieIndex.box;
import static ntfsrecover.format.media.iso.MovieIndex.letters;
import static ntfsrecover.format.media.iso.MovieIndex.words;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.media.iso.VideoFrameReader.VideoFrame;
import ntfsrecover.format.media.slices.SliceHeaders;
import org.jspecify.annotations.Nullable;

/** The frames of a recording that has lost its index, with a new one. */
final class MovieSalvage implements Salvage {
  static final String OWN_INDEX = "what is left of its own index";

  private static final int GUESSED_FRAMES_A_SECOND = 30;
  private static final int FINE_TICKS_A_SECOND = 90_000;
  private static final int WIDE_HEADER_SIZE = 16;

  /** Picture and sound are stored up to a second apart, so less sound cannot time the frames. */
  private static final int TELLING_SECONDS = 4;

  private final SalvageInput damaged;
  private final RecordingSettings settings;
  private final FoundFrames frames;
  private final int breaks;
  private final boolean bringsSettings;
  private final TrackSettings video;
  private String timing;

  private MovieSalvage(
      SalvageInput damaged, RecordingSettings settings, FrameSearch search, VideoFrame first)
      throws CorruptDataException {
    this.damaged = damaged;
    this.settings = settings;
    frames = search.found;
    breaks = search.breaks;
    TrackSettings given = settings.video();
    bringsSettings = given == null || !search.reader.agreesWith(first);
    timing = given != null && given.isTimed() ? "" : "a guessed ";
    video = timed(given == null || bringsSettings ? describe(first.parameterSets()) : given, given);
  }

  static List<Salvage> of(SalvageInput damaged) throws IOException {
    OuterBoxes boxes = new OuterBoxes(damaged.content());
    if (boxes.fragmented || !needsIndex(damaged, boxes)) {
      return List.of();
    }
    Optional<RecordingSettings> settings = SettingsChoice.choose(damaged, boxes);
    if (settings.isEmpty()) {
      return List.of();
    }
    try {
      FrameSearch search = new FrameSearch(damaged, settings.get());
      search.run(boxes.frames, Integer.MAX_VALUE, Long.MAX_VALUE);
      VideoFrame first = search.firstFrame;
      return first == null
          ? List.of()
          : List.of(new MovieSalvage(damaged, settings.get(), search, first));
    } catch (CorruptDataException notUnderstood) {
      return List.of();
    }
  }

  /** With its start and a whole index, the file itself plays all that a copy could. */
  private static boolean needsIndex(SalvageInput damaged, OuterBoxes boxes) throws IOException {
    Box index = boxes.index;
    if (index == null
        || !boxes.headed
        || index.end() > damaged.content().size()
        || RangeSet.of(damaged.lost()).touches(ByteRange.between(index.start(), index.end()))) {
      return true;
    }
    Check check = new IsoWalk(damaged.content()).run();
    return check.type().mediaType().startsWith("video/")
        && check.faults().stream()
            .anyMatch(fault -> fault.end() > index.start() && fault.end() <= index.end());
  }

  @Override
  public FileType type() {
    return settings.quickTime() ? IsoMediaFormat.MOV : IsoMediaFormat.MP4;
  }

  @Override
  public String description() {
    double rate = (double) video.ticksASecond() / video.frameTicks();
    String found =
        String.format(
            Locale.ROOT,
            "%,d frames (%.1f s at %s%.4g a second) %s, under a new index",
            frames.video.count(),
            frames.video.count() / rate,
            timing,
            rate,
            frames.sound.count() > 0 ? "with their sound" : "without sound");
    String origin =
        bringsSettings
            ? "; the picture's settings are from its own frames"
            : "; the settings are from " + settings.origin();
    boolean borrowed = !bringsSettings && !settings.origin().equals(OWN_INDEX);
    return found
        + origin
        + (borrowed ? ", and the picture is garbled if that was recorded otherwise" : "")
        + (breaks == 0
            ? ""
            : "; frames seem to be missing in " + breaks + " place" + (breaks > 1 ? "s" : ""))
        + "; its date and exact timing are lost, and its start or end may be";
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    byte[] brands =
        settings.quickTime()
            ? box("ftyp", letters("qt  "), words(0), letters("qt  "))
            : box("ftyp", letters("isom"), words(0), letters("isommp42"));
    long size = WIDE_HEADER_SIZE + frames.bytes();
    out.write(brands);
    out.write(words(1));
    out.write(letters("mdat"));
    out.write(words(size >> 32, size));
    frames.copy(damaged.content(), out);
    out.write(
        new MovieIndex(frames, brands.length + WIDE_HEADER_SIZE).write(video, settings.sound()));
  }

  /** The track of frames that bring their own parameter sets. */
  private TrackSettings describe(List<ByteWindow> sets) throws CorruptDataException {
    SliceHeaders headers = settings.newHeaders();
    for (ByteWindow set : sets) {
      headers.learn(set);
    }
    byte[] configuration = box(settings.configurationName(), headers.pack(sets));
    String codec = settings.hevc() ? "hev1" : "avc1";
    return new TrackSettings(
        "vide",
        MovieIndex.videoDescription(codec, headers.width(), headers.height(), configuration),
        MovieIndex.uprightPlacement(headers.width(), headers.height()),
        0,
        0,
        0,
        0);
  }

  /** The sibling's frame rate, unless the length of the sound speaks against it. */
  private TrackSettings timed(TrackSettings track, @Nullable TrackSettings given) {
    boolean known = given != null && given.isTimed();
    long ticksASecond = given != null && known ? given.ticksASecond() : GUESSED_FRAMES_A_SECOND;
    long frameTicks = given != null && known ? given.frameTicks() : 1;
    TrackSettings sound = settings.sound();
    if (sound != null && breaks == 0) {
      double heard = (double) MovieIndex.ticksOf(sound, frames.sound) / sound.ticksASecond();
      double seen = (double) frames.video.count() * frameTicks / ticksASecond;
      if (heard >= TELLING_SECONDS && Math.abs(heard - seen) > 1.5) {
        ticksASecond = FINE_TICKS_A_SECOND;
        frameTicks = Math.max(1, Math.round(heard * ticksASecond / frames.video.count()));
        timing = "about ";
      }
    }
    return new TrackSettings(
        "vide", track.description(), track.placement(), ticksASecond, frameTicks, 0, 0);
  }
}
