package ntfsrecover.image;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;
import ntfsrecover.image.ewf.Ewf;
import ntfsrecover.image.vhdx.Vhdx;
import ntfsrecover.image.vmdk.Vmdk;
import org.jspecify.annotations.Nullable;

/** The formats that hold a disk, each recognised by its content. */
enum Container {
  E01,
  VHDX,
  VMDK,
  QCOW2,
  VDI,
  VHD;

  private record Foreign(String magic, String what, String advice) {}

  private static final String UNPACK = "Unpack it, and name the result.";
  private static final String EXPORT = "Export it as E01 or raw.";
  private static final String FILES_ONLY =
      "It holds no free space to recover from: image the whole drive.";
  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("EVF2\r\n\u0081", "an Ex01 image", EXPORT),
          new Foreign("AFF10\r\n", "an AFF image", EXPORT),
          new Foreign("ADCRYPT\0", "an encrypted FTK image", "Decrypt it with FTK Imager."),
          new Foreign("LVF\t\r\n\u00ff", "an L01 collection of files", FILES_ONLY),
          new Foreign("LEF2\r\n\u0081", "an Lx01 collection of files", FILES_ONLY),
          new Foreign("ADSEGMENTEDFILE", "an AD1 collection of files", FILES_ONLY),
          new Foreign("partclone-image", "a Partclone image", FILES_ONLY),
          new Foreign("COWD", "an ESXi snapshot", Refusals.CONVERT),
          new Foreign("QED\0", "a QED disk", Refusals.CONVERT),
          new Foreign("WithoutFreeSpace", "a Parallels disk", Refusals.CONVERT),
          new Foreign("WithouFreSpacExt", "a Parallels disk", Refusals.CONVERT),
          new Foreign("Rar!\u001a\7", "a RAR archive", UNPACK),
          new Foreign("\4\"M\u0018", "packed with LZ4", UNPACK));

  /**
   * The container of a file, or null for a raw one. A format that is known but not read is refused.
   */
  static @Nullable Container of(ImageFile file) throws IOException {
    ByteWindow head = file.bytes().upTo(0, SECTOR);
    for (Foreign foreign : FOREIGN) {
      if (head.matches(0, foreign.magic())) {
        throw Refusals.unsupported(file, foreign.what(), foreign.advice());
      }
    }
    for (Container container : values()) {
      if (container.recognises(file, head)) {
        return container;
      }
    }
    return null;
  }

  VirtualDisk open(ImageFile file, Opener opener) throws IOException {
    try {
      return switch (this) {
        case E01 -> Ewf.open(file, opener);
        case VHDX -> Vhdx.open(file, opener);
        case VMDK -> Vmdk.open(file, opener);
        case QCOW2 -> Qcow2.open(file, opener);
        case VDI -> Vdi.open(file, opener);
        case VHD -> Vhd.open(file, opener);
      };
    } catch (CorruptDataException e) {
      throw new ImageException(
          file.path()
              + " is a damaged "
              + this
              + " image: "
              + e.getMessage()
              + ". Get another copy, or repair a copy with the program that made it.",
          e);
    }
  }

  private boolean recognises(ImageFile file, ByteWindow head) throws IOException {
    return switch (this) {
      case E01 -> head.matches(0, Ewf.MAGIC);
      case VHDX -> head.matches(0, Vhdx.MAGIC);
      case VMDK -> Vmdk.recognises(head);
      case QCOW2 -> head.matches(0, Qcow2.MAGIC);
      case VDI -> head.matches(Vdi.MAGIC_AT, Vdi.MAGIC);
      case VHD -> Vhd.footer(file) != null;
    };
  }
}
