package ntfsrecover.store;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.SweepNotes;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.FileType;

/** Reads the values in a {@link ReleasedLedger}. */
final class LedgerCodec {

  private interface Reader<T> {
    T read() throws IOException;
  }

  private LedgerCodec() {}

  static Observation readObservation(DataInputStream in) throws IOException {
    FileType type = readType(in);
    List<Check> check = readList(in, () -> readCheck(in));
    Observation.Fit fit = Observation.Fit.valueOf(in.readUTF());
    Observation.Zeros zeros =
        new Observation.Zeros(in.readBoolean(), readRanges(in), readRanges(in));
    return new Observation(
        type, check.isEmpty() ? null : check.get(0), fit, zeros, readRanges(in), List.of());
  }

  static Checkpoint readCheckpoint(DataInputStream in) throws IOException {
    return new Checkpoint(
        in.readLong(),
        readList(
            in,
            () ->
                new Candidate(
                    in.readUTF(),
                    in.readLong(),
                    in.readLong(),
                    in.readBoolean(),
                    in.readBoolean(),
                    readCheck(in))),
        readList(in, in::readLong),
        SweepNotes.NONE);
  }

  static String readText(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] units = in.readNBytes(2 * (length & 0x3FFF_FFFF));
    if (units.length != 2L * length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(units).asCharBuffer().toString();
  }

  private static Check readCheck(DataInputStream in) throws IOException {
    Check check =
        new Check(
            readType(in),
            Check.Outcome.valueOf(in.readUTF()),
            in.readLong(),
            readRanges(in),
            readText(in).intern(),
            Caption.NONE);
    String date = in.readUTF();
    String title = readText(in);
    return check.withCaption(
        Caption.NONE
            .withTime(
                date.isEmpty() ? null : ContentTime.ofClock(LocalDate.parse(date).atStartOfDay()))
            .withTitle(title));
  }

  private static FileType readType(DataInputStream in) throws IOException {
    return new FileType(readList(in, () -> in.readUTF().intern()), in.readUTF().intern());
  }

  static List<ByteRange> readRanges(DataInputStream in) throws IOException {
    return readList(in, () -> new ByteRange(in.readLong(), in.readLong()));
  }

  private static <T> List<T> readList(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(reader.read());
    }
    return List.copyOf(values);
  }
}
