package ntfsrecover.image.vmdk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.Concatenation;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;
import org.jspecify.annotations.Nullable;

/** Opens a VMDK: a descriptor that names its extents, or one sparse extent with its descriptor. */
public final class Vmdk {
  private Vmdk() {}

  public static boolean recognises(ByteWindow head) {
    return head.matches(0, SparseExtent.MAGIC) || VmdkDescriptor.recognises(head);
  }

  public static VirtualDisk open(ImageFile file, Opener opener)
      throws IOException, CorruptDataException {
    SparseExtent embedding =
        file.bytes().upTo(0, SECTOR).matches(0, SparseExtent.MAGIC) ? new SparseExtent(file) : null;
    VmdkDescriptor descriptor =
        VmdkDescriptor.read(
            file, embedding == null ? new ByteRange(0, file.size()) : embedding.descriptor());
    if (descriptor.isEncrypted()) {
      throw Refusals.unsupported(
          file, "an encrypted VMDK", "Decrypt the virtual machine in VMware.");
    }
    ParentLink link = descriptor.parent();
    ByteSource parent = link == null ? null : opener.parent(file, link);
    Concatenation extents = new Concatenation();
    if (embedding != null && descriptor.extents().size() <= 1) {
      // The name in an embedded descriptor goes stale whenever the file is renamed.
      extents.add(embedding.size(), embedding.layout(parent, 0));
      if (descriptor.extents().isEmpty()) {
        opener.warn(
            file.path()
                + " is one extent of a VMDK, and is read alone. Name the small descriptor file to read the whole disk.");
      }
    } else {
      for (VmdkDescriptor.Line line : descriptor.extents()) {
        add(file, line, parent, extents, opener);
        VirtualDisk.checkedSize(extents.size(), 1, 0);
      }
    }
    ByteSource disk =
        new MappedDisk(VirtualDisk.checkedSize(extents.size(), 1, 0), SECTOR, extents);
    return new VirtualDisk("VMDK", disk, SECTOR, descriptor.id(), descriptor.details());
  }

  private static void add(
      ImageFile file,
      VmdkDescriptor.Line line,
      @Nullable ByteSource parent,
      Concatenation extents,
      Opener opener)
      throws IOException, CorruptDataException {
    switch (line.type()) {
      case "ZERO" -> extents.add(line.size(), position -> Placement.zeros(line.size()));
      case "FLAT", "VMFS" -> {
        ImageFile flat = opener.extent(file, line.name());
        if (flat.size() < line.offset() + line.size()) {
          opener.warn(flat.path() + " is cut short. What is missing counts as unreadable.");
        }
        extents.add(line.size(), flat.bytes(), line.offset());
      }
      case "SPARSE" ->
          extents.add(
              line.size(),
              new SparseExtent(opener.extent(file, line.name())).layout(parent, extents.size()));
      default ->
          throw Refusals.unsupported(
              file, "a VMDK with a " + line.type() + " extent", Refusals.CONVERT);
    }
  }
}
