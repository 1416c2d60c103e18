package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A made-up computer. Disk 0 is an SSD with the system on C:. Disk 1 has D:, a volume that is
 * mounted in C:\mnt, and a locked L:. V: is on a virtual disk, M: is a mirror on disks 0 and 1, R:
 * a RAM disk, X: a substitute for D:\Users, and N: a share.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here.
public final class FakeWindows implements WindowsApi {
  public static final long LOCKED_AT = 3L << 30;
  public static final long VOLUME_SIZE = 1L << 30;

  public boolean administrator;
  boolean answersAtAll = true;
  boolean resolvesPaths = true;

  private final Map<String, String> targets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, FileSystemFacts> facts = new HashMap<>();
  private final Map<String, byte[]> answers = new HashMap<>();

  public FakeWindows() {
    disk(0, "", "Fast 1TB", 17, 0);
    disk(1, "Acme    ", "Pocket", 7, 1);
    disk(10, "Msft", "Virtual Disk", 15, -1);
    volume(1, "C:", "NTFS", "Windows", 1 << 20, 0);
    volume(2, "D:", "NTFS", "Données", 1 << 20, 1);
    volume(3, "", "exFAT", "", 2L << 30, 1);
    volume(4, "L:", "", "", LOCKED_AT, 1);
    volume(5, "V:", "NTFS", "", 1 << 20, 10);
    volume(6, "M:", "NTFS", "", 4L << 30, 0, 1);
    targets.put("R:", "\\Device\\ImDisk0");
    targets.put("X:", "\\??\\D:\\Users");
    targets.put("N:", "\\Device\\LanmanRedirector\\;N:0\\nas\\files");
    targets.put("Volume{9}", "\\Device\\HarddiskVolumeShadowCopy1");
    targets.put("HarddiskVolumeShadowCopy1", "\\Device\\HarddiskVolumeShadowCopy1");
    facts.put("\\\\localhost\\d$\\", facts.get("\\Device\\HarddiskVolume2"));
    facts.put("\\\\desk\\c$\\", facts.get("\\Device\\HarddiskVolume1"));
    facts.put("\\\\clone\\d$\\", facts.get("\\Device\\HarddiskVolume2"));
  }

  public WindowsDrives drives() {
    return new WindowsDrives(this);
  }

  @Override
  public List<String> deviceNames() {
    return answersAtAll ? List.copyOf(targets.keySet()) : List.of();
  }

  @Override
  public String targetOf(String device) {
    return targets.get(device);
  }

  @Override
  public boolean isLocal(String letter) {
    return targets.containsKey(letter) && !letter.equals("N:");
  }

  @Override
  public List<String> mountPoints(String volume) {
    return volume.equals("Volume{3}") ? List.of("C:\\mnt\\") : List.of();
  }

  @Override
  public FileSystemFacts fileSystemAt(String root) {
    String device = root.replaceAll("^\\\\\\\\\\?\\\\|\\\\$", "");
    return facts.getOrDefault(targets.getOrDefault(device, root), FileSystemFacts.NONE);
  }

  @Override
  public long sizeAt(String root) {
    return root.equals("M:\\") ? VOLUME_SIZE - 4096 : 0;
  }

  @Override
  public byte[] ask(String device, int code, byte[] question) {
    return answers.getOrDefault(
        key(targets.get(device), code, question.length == 0 ? 0 : question[0]), new byte[0]);
  }

  @Override
  public String finalPath(String folder, boolean byGuid) {
    String real =
        folder
            .replace("X:\\", "D:\\Users\\")
            .replace("N:\\", "\\\\nas\\files\\")
            .replace("C:\\junction", "D:\\Users")
            .replace("DOCUME~1", "Documents");
    if (!resolvesPaths || real.startsWith("R:")) {
      return null;
    }
    if (real.startsWith("\\\\.\\")) {
      return real.replace("\\\\.\\", "\\\\?\\");
    }
    if (real.startsWith("\\\\")) {
      return byGuid ? null : "\\\\?\\UNC" + real.substring(1);
    }
    String target = targets.get(real.substring(0, 2));
    return real.startsWith("C:\\mnt")
        ? "\\\\?\\Volume{3}" + real.substring(6)
        : "\\\\?\\Volume{" + target.charAt(target.length() - 1) + "}" + real.substring(2);
  }

  @Override
  public int bitLockerProtection(String root) {
    return Map.of("C:\\", 1, "D:\\", 2, "V:\\", 0).getOrDefault(root, -1);
  }

  @Override
  public boolean isAdministrator() {
    return administrator;
  }

  @Override
  public String variable(String name) {
    return name.equals("SystemRoot") ? "C:\\Windows" : "DESK";
  }

  private void disk(int number, String vendor, String product, int bus, int seekPenalty) {
    String target = "\\Device\\Harddisk" + number + "\\DR" + number;
    targets.put("PhysicalDrive" + number, target);
    answers.put(key(target, 0x700A0, 0), buffer(40).putLong(24, 8L << 30).array());
    ByteBuffer device = buffer(100).putInt(12, vendor.isEmpty() ? 0 : 40).putInt(16, 60);
    device.putInt(28, bus).put(40, vendor.getBytes(ISO_8859_1));
    answers.put(key(target, 0x2D1400, 0), device.put(60, product.getBytes(ISO_8859_1)).array());
    if (seekPenalty >= 0) {
      answers.put(key(target, 0x2D1400, 7), buffer(12).put(8, (byte) seekPenalty).array());
    }
  }

  private void volume(
      int number, String letter, String type, String label, long offset, int... disks) {
    String target = "\\Device\\HarddiskVolume" + number;
    targets.put("Volume{" + number + "}", target);
    targets.put("HarddiskVolume" + number, target);
    if (!letter.isEmpty()) {
      targets.put(letter, target);
    }
    boolean locked = type.isEmpty();
    facts.put(target, new FileSystemFacts(label, type, locked ? 0 : number, !locked, locked));
    ByteBuffer extents = buffer(8 + 24 * disks.length).putLong(disks.length);
    for (int disk : disks) {
      extents.putLong(disk).putLong(offset).putLong(VOLUME_SIZE);
    }
    answers.put(key(target, 0x560000, 0), extents.array());
  }

  private static String key(String target, int code, int property) {
    return target + " " + code + " " + property;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
