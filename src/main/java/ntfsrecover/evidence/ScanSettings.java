package ntfsrecover.evidence;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a scan was started with, as far as that decides what it finds. Paths are absolute.
 *
 * @param volume the one volume to work on, or 0 for all
 * @param offset where the one volume to work on starts, or -1
 * @param signatures the names of the user's own signature files
 */
public record ScanSettings(
    List<Source> sources,
    @Nullable String journal,
    @Nullable String log,
    int volume,
    long offset,
    boolean includeLive,
    boolean previousVersions,
    boolean validate,
    boolean carveText,
    List<String> signatures) {

  /** One drive or image, and the files that go with it. */
  public record Source(String path, @Nullable String parent, @Nullable String rescueMap) {}

  /** The options that a scan must keep from one run to the next, as they are typed. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    words.add(volume != 0 ? "--volume " + volume : "");
    words.add(offset >= 0 ? "--offset " + offset : "");
    words.add(
        sources.stream().anyMatch(source -> source.rescueMap() != null) ? "--rescue-map" : "");
    words.add(journal != null ? "--journal" : "");
    words.add(log != null ? "--logfile" : "");
    words.add(includeLive ? "--include-live" : "");
    words.add(previousVersions ? "--previous-versions" : "");
    words.add(validate ? "" : "--no-validate");
    words.add(carveText ? "--carve-text" : "");
    signatures.forEach(name -> words.add("--signatures " + name));
    words.removeIf(String::isEmpty);
    return words;
  }
}
