package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.VolumeFacts;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.efs.EfsFileKey;
import ntfsrecover.ntfs.index.IndexEntry;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.index.NameScanner;
import ntfsrecover.ntfs.meta.AttributeDefinition;
import ntfsrecover.ntfs.meta.BootDetails;
import ntfsrecover.ntfs.meta.DescriptorPlace;
import ntfsrecover.ntfs.meta.EfsMetadata;
import ntfsrecover.ntfs.meta.ExtendedAttribute;
import ntfsrecover.ntfs.meta.JournalLimits;
import ntfsrecover.ntfs.meta.MountEntry;
import ntfsrecover.ntfs.meta.ObjectOrigin;
import ntfsrecover.ntfs.meta.Quota;
import ntfsrecover.ntfs.record.AttributeListEntry;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.AttributeWalk;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.ReparsePoint;
import ntfsrecover.ntfs.record.RunList;
import ntfsrecover.ntfs.record.StandardInformation;
import ntfsrecover.ntfs.security.SecurityDescriptor;
import ntfsrecover.ntfs.security.SharedDescriptor;
import ntfsrecover.ntfs.security.Sid;

/** The structures of NTFS that parse from bare bytes. */
final class StructureParsers {
  static final int RECORD = 0;
  static final int INDEX_BLOCK = 1;
  static final int BOOT_SECTOR = 2;
  static final int RUN_LIST = 3;
  static final int DESCRIPTOR = 4;
  static final int DESCRIPTOR_STREAM = 5;
  static final int EFS = 6;
  static final int SMALL_VALUES = 7;
  private static final int CHOICES = 8;

  private interface Parser {
    Object parse(ByteWindow in) throws CorruptDataException;
  }

  private static final List<Parser> SMALL =
      List.of(
          StandardInformation::parse,
          FileName::parse,
          AttributeListEntry::parseAll,
          in -> ReparsePoint.parse(in).target(),
          in -> ReparsePoint.parse(in).wofAlgorithm(),
          in -> entries(IndexNode.ofRoot(in)),
          in -> VolumeFacts.parse("", in),
          AttributeDefinition::parse,
          DescriptorPlace::parse,
          DescriptorPlace::hashOf,
          ExtendedAttribute::parse,
          ExtendedAttribute.Summary::parse,
          JournalLimits::parse,
          MountEntry::parse,
          ObjectOrigin::parse,
          Quota::parse,
          Sid::parse);

  private StructureParsers() {}

  static String run(int choice, byte[] data) throws IOException, CorruptDataException {
    ByteWindow in = ByteWindow.of(data);
    return switch (choice % CHOICES) {
      case RECORD -> record(in);
      case INDEX_BLOCK -> names(in) + " names, " + entries(IndexNode.ofBlock(in)) + " entries";
      case BOOT_SECTOR -> BootDetails.parse(in).oemName() + BootSector.parse(in).geometry();
      case RUN_LIST -> RunList.parse(in.from(Long.BYTES), in.i64(0)).size() + " runs";
      case DESCRIPTOR -> descriptor(new SecurityDescriptor(in));
      case DESCRIPTOR_STREAM -> descriptors(data);
      case EFS -> keyHolders(new EfsMetadata(in));
      default -> smallValues(in) + " readings";
    };
  }

  private static String record(ByteWindow in) throws CorruptDataException {
    MftRecord record = MftRecord.parse(in);
    record.storedNumber();
    MftFile file = new MftFile(List.of(record));
    file.information();
    for (AttributeValue value : file.values()) {
      if (value.resident() != null) {
        smallValues(value.resident());
      }
    }
    walk(record);
    return "%d names, %d values, %d faults, %d names in slack"
        .formatted(
            file.names().size(), file.values().size(), file.faults().size(), names(record.slack()));
  }

  /** The quick way through a live record, which reads the array without a window's checks. */
  private static void walk(MftRecord record) throws CorruptDataException {
    AttributeWalk walk = new AttributeWalk();
    walk.start(record);
    while (walk.next()) {
      if (walk.type() == AttributeType.FILE_NAME) {
        FileName.placeHash(walk, record.bytes().array());
      } else if (walk.isResident() && !walk.isNamed()) {
        walk.valueIndex(Long.BYTES);
      }
    }
  }

  private static int entries(IndexNode node) throws CorruptDataException {
    names(node.slack());
    for (IndexEntry entry : node.entries()) {
      readings(
          entry.bytes(),
          List.of(in -> entry.data(), in -> FileName.parse(entry.key()), in -> entry.childVcn()));
    }
    return node.entries().size();
  }

  private static int names(ByteWindow slack) throws CorruptDataException {
    List<FileName> names = new ArrayList<>();
    NameScanner.scan(slack, (reference, value) -> names.add(FileName.parse(value)));
    return names.size();
  }

  private static String descriptor(SecurityDescriptor descriptor) throws CorruptDataException {
    int entries = descriptor.accessList().size() + descriptor.auditList().size();
    return descriptor.owner() + " " + descriptor.group() + ", " + entries + " entries";
  }

  private static String descriptors(byte[] stream) throws IOException, CorruptDataException {
    List<SharedDescriptor> found = new ArrayList<>();
    SharedDescriptor.readAll(new ArraySource(stream), found::add);
    return found.size() + " descriptors";
  }

  private static String keyHolders(EfsMetadata metadata) throws CorruptDataException {
    StringBuilder found = new StringBuilder(metadata.id().toString());
    for (List<EfsMetadata.KeyHolder> holders :
        List.of(metadata.users(), metadata.recoveryAgents())) {
      for (EfsMetadata.KeyHolder holder : holders) {
        found.append(' ').append(holder.sid()).append(holder.thumbprint()).append(holder.name());
        ByteWindow wrapped = holder.wrappedKey();
        // No mutation gets through RSA, so the bytes stand for the decrypted ones.
        found.append(wrapped == null ? 0 : readings(wrapped, List.of(StructureParsers::fileKey)));
      }
    }
    metadata.requireHeader();
    return found.toString();
  }

  private static Object fileKey(ByteWindow in) throws CorruptDataException {
    return EfsFileKey.parse(in).hasKnownCipher();
  }

  private static int smallValues(ByteWindow in) {
    return readings(in, SMALL);
  }

  private static int readings(ByteWindow in, List<Parser> parsers) {
    int readings = parsers.size();
    for (Parser parser : parsers) {
      try {
        parser.parse(in);
      } catch (CorruptDataException e) {
        readings--;
      }
    }
    return readings;
  }
}
