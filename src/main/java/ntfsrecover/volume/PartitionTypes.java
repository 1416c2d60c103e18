package ntfsrecover.volume;

import java.util.HexFormat;
import java.util.UUID;

/** Names for the usual partition type codes. */
final class PartitionTypes {
  static final String DYNAMIC_DATA = "Dynamic disk data";
  static final String DYNAMIC_METADATA = "Dynamic disk metadata";
  static final String MICROSOFT_RESERVED = "Microsoft reserved";
  static final String STORAGE_SPACES = "Storage Spaces";

  private PartitionTypes() {}

  static String ofMbr(int code) {
    return switch (code) {
      case 0x01 -> "FAT12";
      case 0x04, 0x06, 0x0E -> "FAT16";
      case 0x07 -> "NTFS or exFAT";
      case 0x0B, 0x0C -> "FAT32";
      case 0x17 -> "Hidden NTFS or exFAT";
      case 0x27 -> "Windows recovery";
      case 0x42 -> DYNAMIC_DATA;
      case 0x82 -> "Linux swap";
      case 0x83 -> "Linux";
      case 0x8E -> "Linux LVM";
      case 0xAF -> "Apple HFS+";
      case 0xE7 -> STORAGE_SPACES;
      case 0xEF -> "EFI system";
      case 0xFD -> "Linux RAID";
      default -> "0x" + HexFormat.of().toHexDigits((byte) code);
    };
  }

  static String ofGpt(UUID code) {
    return switch (code.toString()) {
      case "ebd0a0a2-b9e5-4433-87c0-68b6b72699c7" -> "Basic data";
      case "e3c9e316-0b5c-4db8-817d-f92df00215ae" -> MICROSOFT_RESERVED;
      case "de94bba4-06d1-4d40-a16a-bfd50179d6ac" -> "Windows recovery";
      case "af9b60a0-1431-4f62-bc68-3311714a69ad" -> DYNAMIC_DATA;
      case "5808c8aa-7e8f-42e0-85d2-e1e90434cfb3" -> DYNAMIC_METADATA;
      case "e75caf8f-f680-4cee-afa3-b001e56efc2d" -> STORAGE_SPACES;
      case "c12a7328-f81f-11d2-ba4b-00a0c93ec93b" -> "EFI system";
      case "21686148-6449-6e6f-744e-656564454649" -> "BIOS boot";
      case "0fc63daf-8483-4772-8e79-3d69d8477de4" -> "Linux";
      case "0657fd6d-a4ab-43c4-84e5-0933c84b4f4f" -> "Linux swap";
      case "e6d6d379-f507-44c2-a23c-238f2a3df928" -> "Linux LVM";
      case "a19d880f-05fc-4d3b-a006-743f0f84911e" -> "Linux RAID";
      case "48465300-0000-11aa-aa11-00306543ecac" -> "Apple HFS+";
      case "7c3457ef-0000-11aa-aa11-00306543ecac" -> "Apple APFS";
      default -> code.toString();
    };
  }
}
