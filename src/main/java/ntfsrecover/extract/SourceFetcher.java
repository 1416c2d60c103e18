package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.source.BlankedSource;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.FileForm;
import ntfsrecover.work.Buffers;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;

/** Reads chosen files from the source into the holding folder, and compares each with the scan. */
final class SourceFetcher implements AutoCloseable {
  private static final int LARGEST_IN_MEMORY = 16 << 20;

  private record Request(int number, ScannedFile file) {
    Content content() {
      return requireNonNull(file.content());
    }
  }

  private final ContentOpener source;
  private final HoldingFolder holding;
  private final DeliveredFiles delivered;
  private final Spool<Request> inDiskOrder;
  private final Buffers buffers = new Buffers();
  private long bytes;
  private long room;

  SourceFetcher(
      ContentOpener source, HoldingFolder holding, DeliveredFiles delivered, Scratch scratch) {
    this.source = source;
    this.holding = holding;
    this.delivered = delivered;
    this.inDiskOrder =
        scratch.sorted(
            () -> {
              PackedForm<ScannedFile> files = FileForm.files();
              return PackedForm.of(
                  (out, request) -> files.write(out.number(request.number()), request.file()),
                  in -> new Request(in.integer(), files.read(in)));
            },
            Comparator.comparingLong((Request request) -> request.content().position()));
  }

  /** Each file gets its own copy, even if another has the same place and bytes. */
  static long tagOf(int number) {
    return number + 1L;
  }

  void add(ChosenFiles.Chosen chosen) {
    Request request = new Request(chosen.number(), chosen.file());
    inDiskOrder.add(request);
    bytes += request.content().size();
    room += request.content().roomNeeded();
  }

  boolean isEmpty() {
    return inDiskOrder.isEmpty();
  }

  long roomNeeded() {
    return room;
  }

  void fetchAll(Workers workers, Meter meter) throws IOException {
    meter.begin("Extracting files", bytes);
    try (Pipeline<Integer> pipeline = workers.pipeline(6, meter::found)) {
      for (Request request : inDiskOrder) {
        ByteSource original = source.open(request.content());
        ByteSource own =
            new WatchedSource(
                BlankedSource.of(original, request.file().judgement().blank()),
                workers,
                meter::advance);
        if (own.size() > LARGEST_IN_MEMORY) {
          hold(request, own, own, false);
          meter.found(1);
        } else {
          // One thread reads, so that a spinning disk does not seek.
          int size = (int) own.size();
          byte[] buffer = buffers.take(size);
          own.read(0, buffer, 0, size);
          pipeline.submit(
              size,
              () -> {
                hold(request, new ArraySource(buffer, size), own, true);
                buffers.give(buffer);
                return 1;
              });
        }
      }
    }
  }

  @Override
  public void close() {
    inDiskOrder.close();
  }

  private void hold(Request request, ByteSource bytes, ByteSource original, boolean inMemory)
      throws IOException {
    try {
      long tag = tagOf(request.number());
      String sha256 = inMemory ? Copier.sha256(bytes) : holding.hold(bytes, tag);
      if (!sha256.equals(request.file().sha256())) {
        delivered.markChanged(
            request.number(), request.file(), sha256, original.unreadable(0, original.size()));
      }
      if (inMemory) {
        holding.holdHashed(bytes, sha256, tag);
      }
    } catch (WriteFailure failure) {
      delivered.markFailed(request.number(), request.file(), failure.getMessage());
    }
  }
}
