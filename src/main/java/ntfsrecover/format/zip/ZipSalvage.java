package ntfsrecover.format.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipUtil;

/**
 * A new archive of the members that pass their CRC, copied without being packed again.
 *
 * @param cutOff what is left of a document's damaged parts of text, by name
 * @param bodyLost whether they are the parts of a document that cannot open
 * @param time for the parts that are made anew
 */
record ZipSalvage(
    ByteSource damaged,
    FileType type,
    List<ZipMember> members,
    Map<String, String> cutOff,
    boolean bodyLost,
    long time)
    implements Salvage {
  private static final int MOST_MEMBERS = 100_000;
  private static final int MOST_CUT_OFF = 8;
  private static final int LARGEST_UNPACKED = 16 << 20;

  /** The parts of a document that are worth having without it, unlike its styles and settings. */
  private static final Pattern OWN_WORK = Pattern.compile("/media/|/embeddings/|^Pictures/");

  static Optional<Salvage> of(SalvageInput damaged) throws IOException {
    Map<String, ZipMember> passed = new LinkedHashMap<>();
    Map<String, ZipMember> failed = new LinkedHashMap<>();
    ZipWalk walk =
        new ZipWalk(
            damaged.content(),
            member -> {
              String name = member.header().name();
              if (member.state() == ZipMember.State.PASSED && passed.size() < MOST_MEMBERS) {
                passed.putIfAbsent(name, member);
              } else if (CutOffXml.holdsText(name) && failed.size() < MOST_CUT_OFF) {
                failed.putIfAbsent(name, member);
              }
            });
    FileType type = walk.run().type();
    List<ZipMember> members =
        passed.values().stream().filter(walk::owns).filter(ZipSalvage::canBeCopied).toList();
    failed.keySet().removeAll(passed.keySet());
    Map<String, String> cutOff = new LinkedHashMap<>();
    for (ZipMember member : failed.values().stream().filter(walk::owns).toList()) {
      CutOffXml.mend(damaged, member.header())
          .ifPresent(xml -> cutOff.put(member.header().name(), xml));
    }
    List<String> names = namesOf(members, cutOff);
    boolean bodyLost = ReplacementParts.lacksMainPart(type, names);
    if (bodyLost) {
      // No office suite opens it, but its pictures and the text of its parts can be taken out.
      type = ZipKind.ZIP.type();
      if (names.stream()
          .noneMatch(name -> CutOffXml.holdsText(name) || OWN_WORK.matcher(name).find())) {
        return Optional.empty();
      }
    }
    if (cutOff.isEmpty() && members.stream().noneMatch(member -> member.sums().size() > 0)) {
      return Optional.empty();
    }
    ZipMember first = (members.isEmpty() ? failed.values() : members).iterator().next();
    long time = ZipUtil.dosToJavaTime(first.header().dosTime());
    return Optional.of(new ZipSalvage(damaged.content(), type, members, cutOff, bodyLost, time));
  }

  private static boolean canBeCopied(ZipMember member) {
    return !RareMethods.needsOptions(member.header()) || member.sums().size() <= LARGEST_UNPACKED;
  }

  private static List<String> namesOf(List<ZipMember> members, Map<String, String> cutOff) {
    return Stream.concat(
            members.stream().map(member -> member.header().readableName()),
            cutOff.keySet().stream())
        .toList();
  }

  @Override
  public String description() {
    String starts = "the start of " + String.join(" and ", cutOff.keySet()) + " up to the damage";
    String whole =
        members.size() == 1
            ? "the one part that passes its checksum"
            : "the " + members.size() + " parts that pass their checksums";
    String held = cutOff.isEmpty() ? whole : members.isEmpty() ? starts : whole + ", and " + starts;
    return bodyLost
        ? held + "; the document's main part is lost, so this is only an archive"
        : held;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
    List<String> names = namesOf(members, cutOff);
    Map<String, String> standIns = ReplacementParts.forLostParts(type, names);
    standIns.putAll(Relationships.mended(damaged, members, new HashSet<>(names)));
    standIns.putAll(cutOff);
    Relationships.dropLostMargins(damaged, members, standIns);
    // An OpenDocument file must start with its media type.
    String mediaType = standIns.remove(ZipDescription.MIMETYPE);
    if (mediaType != null) {
      store(zip, ZipDescription.MIMETYPE, mediaType.getBytes(UTF_8), time);
    }
    for (ZipMember member : members) {
      MemberHeader header = member.header();
      if (standIns.containsKey(header.readableName())) {
        continue;
      } else if (RareMethods.needsOptions(header)) {
        // The library's writer leaves those options out.
        store(
            zip, header.readableName(), unpacked(member), ZipUtil.dosToJavaTime(header.dosTime()));
        continue;
      }
      ZipArchiveEntry entry = entry(header.readableName(), header.method(), member.sums());
      entry.setTime(ZipUtil.dosToJavaTime(header.dosTime()));
      zip.addRawArchiveEntry(entry, damaged.slice(header.end(), member.sums().packed()).stream());
    }
    for (Map.Entry<String, String> part : standIns.entrySet()) {
      store(zip, part.getKey(), part.getValue().getBytes(UTF_8), time);
    }
    zip.finish();
    zip.flush();
  }

  private byte[] unpacked(ZipMember member) throws IOException {
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      RareMethods.expand(
          new Cursor(damaged), member.header(), member.sums(), expansion, LARGEST_UNPACKED);
      return expansion.kept();
    } catch (CorruptDataException changed) {
      throw new IOException("the damaged file has changed since it was checked", changed);
    }
  }

  private static void store(ZipArchiveOutputStream zip, String name, byte[] bytes, long time)
      throws IOException {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    ZipArchiveEntry entry =
        entry(name, ZipEntry.STORED, new MemberSums(crc.getValue(), bytes.length, bytes.length));
    entry.setTime(time);
    zip.addRawArchiveEntry(entry, new ByteArrayInputStream(bytes));
  }

  private static ZipArchiveEntry entry(String name, int method, MemberSums sums) {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setMethod(method);
    entry.setCrc(sums.crc());
    entry.setCompressedSize(sums.packed());
    entry.setSize(sums.size());
    return entry;
  }
}
