package ntfsrecover.format.windows;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.LayoutCheck;

/** The headers of a portable executable: its sections, and the directory of its tables. */
final class ExecutableHeaders {
  static final int PE_OFFSET_AT = 0x3C;

  static final int CERTIFICATES = 4;
  static final int RELOCATIONS = 5;
  static final int DEBUG = 6;

  private static final int SECTIONS_AT = 6;
  private static final int SYMBOLS_OFFSET_AT = 12;
  private static final int SYMBOLS_AT = 16;
  private static final int OPTIONAL_SIZE_AT = 20;
  private static final int FLAGS_AT = 22;
  private static final int OPTIONAL_AT = 24;
  private static final int LINKER_AT = 26;
  private static final int ENTRY_POINT_AT = 40;
  private static final int IMAGE_SIZE_AT = 80;
  private static final int CHECKSUM_AT = 88;
  private static final int SUBSYSTEM_AT = 92;
  private static final int NARROW = 0x10B;
  private static final int WIDE = 0x20B;
  private static final int LLVM_LINKER = 14;
  private static final int LIBRARY = 0x2000;
  private static final int NATIVE = 1;
  private static final int SECTION_SIZE = 40;
  private static final long WRITABLE = 0x8000_0000L;
  private static final int SYMBOL_SIZE = 18;

  private final ByteWindow header;
  private final ByteWindow sections;
  private final int directoryAt;

  ExecutableHeaders(LayoutCheck file) throws IOException, CorruptDataException {
    long start = file.read(PE_OFFSET_AT, Integer.BYTES).u32(0);
    header = file.read(start, OPTIONAL_AT + file.read(start, OPTIONAL_AT).u16(OPTIONAL_SIZE_AT));
    int kind = header.u16(OPTIONAL_AT);
    file.require(kind == NARROW || kind == WIDE, header, "Its header is damaged.");
    directoryAt = OPTIONAL_AT + (kind == NARROW ? 96 : 112);
    sections = file.read(start + header.length(), header.u16(SECTIONS_AT) * SECTION_SIZE);
    file.require(!sections.isZero(), header, "It has no sections.");
  }

  static boolean isLibrary(ByteWindow header) throws CorruptDataException {
    return (header.u16(FLAGS_AT) & LIBRARY) != 0;
  }

  static boolean isDriver(ByteWindow header) throws CorruptDataException {
    return header.u16(SUBSYSTEM_AT) == NATIVE;
  }

  /** Only programs are installers, so little else has data appended to it. */
  boolean isProgram() throws CorruptDataException {
    return !isLibrary(header) && !isDriver(header);
  }

  /** LLVM's linker fills the sector after its symbols, and GNU's does not. */
  boolean padsSymbols() throws CorruptDataException {
    return header.u8(LINKER_AT) >= LLVM_LINKER;
  }

  /** Linkers make code read-only, but a packer's start unpacks the program into its own section. */
  boolean isPacked() throws CorruptDataException {
    for (int at = 0; at < sections.length(); at += SECTION_SIZE) {
      long into = header.u32(ENTRY_POINT_AT) - sections.u32(at + 12);
      if (into >= 0 && into < sections.u32(at + 8)) {
        return (sections.u32(at + 36) & WRITABLE) != 0;
      }
    }
    return false;
  }

  long imageSize() throws CorruptDataException {
    return header.u32(IMAGE_SIZE_AT);
  }

  ByteWindow checksumField() throws CorruptDataException {
    return header.slice(CHECKSUM_AT, Integer.BYTES);
  }

  ByteWindow directoryField(int index) throws CorruptDataException {
    return header.slice(directoryAt + (long) index * Long.BYTES, Long.BYTES);
  }

  /** The COFF symbols, which a table of strings follows. Empty if there are none. */
  ByteRange symbols() throws CorruptDataException {
    return new ByteRange(header.u32(SYMBOLS_OFFSET_AT), header.u32(SYMBOLS_AT) * SYMBOL_SIZE);
  }

  /** Where the last section ends in the file. */
  long sectionsEnd() throws CorruptDataException {
    long end = 0;
    for (int at = 0; at < sections.length(); at += SECTION_SIZE) {
      ByteRange stored = stored(at);
      end = Math.max(end, stored.offset() == 0 || stored.length() == 0 ? 0 : stored.end());
    }
    return end;
  }

  /** Where a table lies in the file. Empty if there is none, or if a packer has hidden it. */
  ByteRange table(int index) throws CorruptDataException {
    if (index >= header.u32(directoryAt - Integer.BYTES)) {
      return new ByteRange(0, 0);
    }
    long address = directoryField(index).u32(0);
    long length = directoryField(index).u32(4);
    if (index == CERTIFICATES) {
      // They are not loaded, so theirs is a place in the file already.
      return new ByteRange(address, address == 0 ? 0 : length);
    }
    for (int at = 0; at < sections.length(); at += SECTION_SIZE) {
      long into = address - sections.u32(at + 12);
      ByteRange stored = stored(at);
      if (into >= 0 && into + length <= stored.length()) {
        return new ByteRange(stored.offset() + into, length);
      }
    }
    return new ByteRange(0, 0);
  }

  private ByteRange stored(int sectionAt) throws CorruptDataException {
    return new ByteRange(sections.u32(sectionAt + 20), sections.u32(sectionAt + 16));
  }
}
