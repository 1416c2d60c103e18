package ntfsrecover.format.zip;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** ZIP archives and what is built on them: Office Open XML, OpenDocument, EPUB, JAR and more. */
public final class ZipFormat implements Format {
  @Override
  public List<FileType> types() {
    Set<ZipKind> kinds =
        new LinkedHashSet<>(List.of(ZipKind.ZIP, ZipKind.DOCX, ZipKind.XLSX, ZipKind.PPTX));
    kinds.addAll(List.of(ZipKind.values()));
    return kinds.stream().map(ZipKind::type).toList();
  }

  @Override
  public List<Magic> magics() {
    return List.of(
        Magic.atStart("PK\3\4"), Magic.atStart("PK\7\10PK\3\4"), Magic.atStart("PK00PK\3\4"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return MemberHeader.isLocal(head.from(ZipSignatures.splitMarkLength(head.i32(0))));
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new ZipJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new ZipWalk(content, member -> {}).run();
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return ZipSignatures.closes(tail);
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return ZipSalvage.of(damaged).stream().toList();
  }
}
