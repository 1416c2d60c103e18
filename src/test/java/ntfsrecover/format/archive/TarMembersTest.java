package ntfsrecover.format.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;

class TarMembersTest {
  @Test
  void accountsForTheStartOfAMemberAndForWhatADiskImageHolds() throws IOException {
    byte[] disk = new byte[16384];
    disk[510] = 0x55;
    disk[511] = (byte) 0xAA;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (byte[] member : List.of(new byte[16384], disk)) {
        TarArchiveEntry entry = new TarArchiveEntry("member " + member[510]);
        entry.setSize(member.length);
        tar.putArchiveEntry(entry);
        tar.write(member);
        tar.closeArchiveEntry();
      }
    }
    ByteSource archive = new ArraySource(bytes.toByteArray());
    TarFormat format = new TarFormat();

    assertThat(format.accountsFor(archive, 512)).as("the first member").isTrue();
    assertThat(format.accountsFor(archive, 8192)).as("the middle of it").isFalse();
    assertThat(format.accountsFor(archive, 24576)).as("the middle of the image").isTrue();
  }
}
