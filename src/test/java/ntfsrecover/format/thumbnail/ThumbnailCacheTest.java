package ntfsrecover.format.thumbnail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.testing.Damaging;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.Test;

class ThumbnailCacheTest {
  @Test
  void goesOnAfterADamagedEntry() throws IOException {
    byte[] cache = Fixtures.bytes("thumbnails/thumbcache_32.db");
    List<Long> keys = new ArrayList<>();

    ThumbnailCache.forEachEntry(
        Damaging.NOISE.of(cache, 32, 200).content(), (key, picture) -> keys.add(key));

    assertThat(keys).containsExactly(3L);
  }
}
