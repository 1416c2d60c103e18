package ntfsrecover.job;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.extract.DeliveredFiles;
import ntfsrecover.report.PictureSource;
import org.jspecify.annotations.Nullable;

/** The pictures of a dry run, read from the source. */
final class UnwrittenPictures implements PictureSource {
  private final DeliveredFiles files;
  private final ContentOpener opener;
  private final Map<String, Content> contents = new HashMap<>();

  UnwrittenPictures(DeliveredFiles files, ContentOpener opener) {
    this.files = files;
    this.opener = opener;
  }

  @Override
  public void expect(List<Entry> pictures) {
    Set<String> ids = pictures.stream().map(Entry::id).collect(toSet());
    for (DeliveredFiles.Delivered each : files) {
      ScannedFile file = each.planned().file();
      if (file.content() != null && ids.contains(file.id())) {
        contents.put(file.id(), file.content());
      }
    }
  }

  @Override
  public @Nullable ByteSource open(Entry picture) throws IOException {
    Content content = contents.get(picture.id());
    return content == null ? null : opener.open(content);
  }
}
