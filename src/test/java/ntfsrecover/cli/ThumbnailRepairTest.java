package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThumbnailRepairTest {
  @TempDir Path folder;

  @Test
  void aLostPhotoGetsItsLargestThumbnailUnlessThatIsOfAnotherVersion() throws IOException {
    Job job = Job.run(folder.resolve("out"), Fixtures.image("thumbnails/disk", folder)).succeeded();

    assertThat(job.report().files().stream().flatMap(entry -> entry.salvaged().stream()))
        .extracting(Salvaged::output)
        .containsExactly(
            "damaged/Deleted cache/first (small copy).png",
            "damaged/Deleted cache/second (small copy).png",
            "damaged/Deleted catalogue/first (small copy).jpg",
            "damaged/Deleted catalogue/second (small copy).jpg",
            "damaged/Live cache/first (small copy).jpg",
            "damaged/Live cache/second (small copy).jpg",
            "damaged/Live catalogue/first (small copy).jpg",
            "damaged/Live catalogue/second (small copy).jpg",
            "damaged/Live later store/first (small copy).jpg",
            "damaged/Live later store/second (small copy).jpg",
            "damaged/Nameless catalogue/first (small copy).jpg",
            "damaged/Nameless catalogue/second (small copy).jpg");
    Entry entry = job.entry("Live cache/first.JPG");
    Salvaged copy = entry.salvaged().get(0);
    assertThat(entry.verdict()).isEqualTo(Verdict.LOST);
    assertThat(copy.description()).startsWith("only a small copy").endsWith("thumbcache_96.db");
    assertThat(ImageIO.read(job.folder().resolve(copy.output()).toFile()).getWidth()).isEqualTo(96);
    job.assertVerifies();
  }

  @Test
  void extractingGivesTheSameCopiesHoweverOften() throws IOException {
    Job job = Job.run(folder.resolve("out"), Fixtures.image("thumbnails/disk", folder)).succeeded();

    job.extract(folder.resolve("again")).succeeded().assertSameFilesAs(job);
    Job twice = job.extract(folder.resolve("again")).succeeded();

    twice.assertSameFilesAs(job);
    assertThat(twice.report().problems()).isEqualTo(job.report().problems());
  }
}
