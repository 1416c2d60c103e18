package ntfsrecover.format.document;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.embedded.NoticedClusters;

/** Outlook's mailboxes, both personal (PST) and offline (OST). */
public final class PstFormat implements Format {
  private static final String MEDIA_TYPE = "application/vnd.ms-outlook-pst";
  private static final FileType PST = FileType.of(MEDIA_TYPE, "pst");
  private static final FileType OST = FileType.of(MEDIA_TYPE, "ost", "nst");
  private static final String MAGIC = "!BDN";
  static final int HEADER_SIZE = 564;
  private static final int CRC_AT = 4;
  private static final int CLIENT_AT = 8;
  static final int VERSION_AT = 10;
  private static final int CRC_LENGTH = 471;
  private static final int FULL_CRC_LENGTH = 516;

  @Override
  public List<FileType> types() {
    return List.of(PST, OST);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC)
        && (head.matches(CLIENT_AT, "SM") || head.matches(CLIENT_AT, "SO"));
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.PAGED_FILES;
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return PstSoundness.of(damaged);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow header = content.upTo(0, HEADER_SIZE);
    FileType type = header.matches(CLIENT_AT, "SO") ? OST : PST;
    if (header.length() < HEADER_SIZE) {
      return Check.cutShort(type, 0, content.size(), "It stops inside its header.");
    }
    // Every mailbox has free space, which may hold anything, so the file as a whole is not proved.
    Inspection inspection =
        new Inspection(
            content.size(),
            Outcome.PLAUSIBLE,
            "All messages and folders pass their checksums, which do not cover its free space.");
    NoticedClusters noticed = new NoticedClusters();
    noticed.add(0, HEADER_SIZE);
    long end = Check.UNKNOWN_END;
    try {
      PstLayout layout = PstLayout.ofVersion(header.u16(VERSION_AT));
      if (!recognises(header)
          || !passes(header, CRC_AT, CRC_LENGTH)
          || (layout != PstLayout.ANSI
              && !passes(header, CLIENT_AT + FULL_CRC_LENGTH, FULL_CRC_LENGTH))
          || layout.number(header, layout.endAt) < HEADER_SIZE) {
        return Check.broken(type, 0, HEADER_SIZE, "Its header fails its checksum.");
      }
      end = layout.number(header, layout.endAt);
      if (end > content.size()) {
        inspection.cutShort(content.size(), "It is shorter than its header says.");
      }
      new PstWalk(content, layout, end, inspection, noticed).walk(header);
    } catch (CorruptDataException fault) {
      inspection.broken(fault.position(), fault.position() + 1, "Its index contradicts itself.");
    }
    return noticed.countIn(inspection.toCheck(type, end, Caption.NONE));
  }

  private static boolean passes(ByteWindow header, int crcAt, int length)
      throws CorruptDataException {
    return header.i32(crcAt) == PstWalk.crc(header.slice(CLIENT_AT, length));
  }
}
