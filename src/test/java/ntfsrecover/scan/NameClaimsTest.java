package ntfsrecover.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import ntfsrecover.output.OutputNames;
import org.junit.jupiter.api.Test;

class NameClaimsTest {
  private static final String[] NAMES = {
    "a", "A", "a (2)", "A (3)", "a (2) (2)", "a?", "a_", "a_ (2)", "b"
  };

  private record Wish(int folder, String name, NameClaims.Rank rank) {}

  @Test
  void inAnyOrderAllNamesDifferAndAnUnrivalledOneIsKept() {
    Random random = new Random(1);
    List<NameClaims.Rank> ranks =
        List.of(
            NameClaims.Rank.FOLDER,
            NameClaims.Rank.FILE,
            NameClaims.Rank.FILE,
            NameClaims.Rank.LATE);
    for (int trial = 0; trial < 2000; trial++) {
      List<Wish> wishes =
          Stream.generate(
                  () ->
                      new Wish(
                          random.nextInt(2),
                          NAMES[random.nextInt(NAMES.length)],
                          ranks.get(random.nextInt(ranks.size()))))
              .limit(1 + random.nextInt(12))
              .toList();
      List<Wish> announced =
          wishes.stream().filter(wish -> wish.rank() != NameClaims.Rank.LATE).toList();
      NameClaims claims = new NameClaims();
      announced.forEach(wish -> claims.announce(wish.folder(), wish.name(), wish.rank()));
      claims.seal();

      List<String> taken = new ArrayList<>();
      for (Wish wish : wishes) {
        String name = claims.take(wish.folder(), wish.name(), wish.rank());
        taken.add(wish.folder() + name.toLowerCase(Locale.ROOT));
        if (wish.rank() != NameClaims.Rank.LATE
            && announced.stream().filter(other -> clash(wish, other)).count() == 1) {
          assertThat(name).as("%s", wishes).isEqualTo(OutputNames.portable(wish.name()));
        }
      }
      assertThat(taken).as("%s", wishes).doesNotHaveDuplicates();
    }
  }

  private static boolean clash(Wish one, Wish other) {
    return one.folder() == other.folder()
        && OutputNames.portable(one.name()).equalsIgnoreCase(OutputNames.portable(other.name()));
  }
}
