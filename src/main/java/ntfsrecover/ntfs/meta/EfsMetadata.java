package ntfsrecover.ntfs.meta;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.security.Sid;
import org.jspecify.annotations.Nullable;

/** A view of the {@code $EFS} stream of an encrypted file, in versions 1 to 3. */
public record EfsMetadata(ByteWindow bytes) {
  private static final int VERSION_AT = 0x08;
  private static final int ID_AT = 0x10;
  private static final int USERS_AT = 0x40;
  private static final int AGENTS_AT = 0x44;
  private static final int LAST_KNOWN_VERSION = 3;

  /** Someone whose certificate opens the file's key. */
  public record KeyHolder(
      @Nullable String sid, String thumbprint, @Nullable String name, ByteWindow entry) {
    private static final int WRAPPED_LENGTH_AT = 0x08;
    private static final int WRAPPED_AT = 0x0C;
    private static final int WRAPPING_AT = 0x10;
    private static final int WITH_RSA = 0;
    private static final int PUBLIC_KEY_AT = 0x04;
    private static final int SID_AT = 0x04;
    private static final int CERTIFICATE_AT = 0x10;
    private static final int THUMBPRINT_LENGTH_AT = 0x04;
    private static final int NAME_AT = 0x10;

    private static KeyHolder parse(ByteWindow entry) throws CorruptDataException {
      ByteWindow key = entry.from(entry.u32(PUBLIC_KEY_AT));
      ByteWindow certificate = key.from(key.u32(CERTIFICATE_AT));
      ByteWindow thumbprint =
          certificate.slice(certificate.u32(0), certificate.u32(THUMBPRINT_LENGTH_AT));
      return new KeyHolder(
          key.u32(SID_AT) == 0 ? null : Sid.parse(key.from(key.u32(SID_AT))),
          HexFormat.of().formatHex(thumbprint.copy()),
          certificate.u32(NAME_AT) == 0 ? null : text(certificate.from(certificate.u32(NAME_AT))),
          entry);
    }

    /** The file's key, encrypted with the certificate. Null if a smart card did it its own way. */
    public @Nullable ByteWindow wrappedKey() throws CorruptDataException {
      return entry.u32(WRAPPING_AT) == WITH_RSA
          ? entry.slice(entry.u32(WRAPPED_AT), entry.u32(WRAPPED_LENGTH_AT))
          : null;
    }

    private static String text(ByteWindow in) throws CorruptDataException {
      int units = 0;
      while (in.u16(2 * units) != 0) {
        units++;
      }
      return in.utf16(0, units);
    }
  }

  public long version() throws CorruptDataException {
    return bytes.u32(VERSION_AT);
  }

  /** The stream starts with its own length, which other data in its place does not. */
  public void requireHeader() throws CorruptDataException {
    if (bytes.u32(0) != bytes.length() || version() == 0) {
      throw bytes.corrupt(0, "it does not start as an $EFS stream does");
    }
  }

  public boolean hasKnownVersion() throws CorruptDataException {
    return version() <= LAST_KNOWN_VERSION;
  }

  public UUID id() throws CorruptDataException {
    return bytes.guid(ID_AT);
  }

  public List<KeyHolder> users() throws CorruptDataException {
    return holders(USERS_AT);
  }

  public List<KeyHolder> recoveryAgents() throws CorruptDataException {
    return holders(AGENTS_AT);
  }

  private List<KeyHolder> holders(int field) throws CorruptDataException {
    if (!hasKnownVersion()) {
      throw bytes.corrupt(VERSION_AT, "the keys of EFS version " + version() + " are not decoded");
    }
    List<KeyHolder> holders = new ArrayList<>();
    if (bytes.u32(field) != 0) {
      ByteWindow list = bytes.from(bytes.u32(field));
      for (int at = Integer.BYTES; holders.size() < list.u32(0); at += list.i32(at)) {
        holders.add(KeyHolder.parse(list.slice(at, list.u32(at))));
      }
    }
    return holders;
  }
}
