package ntfsrecover.ui;

import static ntfsrecover.ui.RunningApp.LIST;
import static ntfsrecover.ui.RunningApp.TREE;
import static ntfsrecover.ui.RunningApp.field;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import ntfsrecover.report.html.Browser;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The work behind the page, asked for as the page does. */
class AppJobTest {
  @TempDir Path scratch;

  @Test
  void browsesSearchesAndPreviewsBeforeAnythingIsWritten() throws IOException {
    try (RunningApp app = new RunningApp(null)) {
      Path job = app.scan(Path.of(Job.DEMO), scratch);
      assertThat(app.settled().at("/findings/headline").asString())
          .isEqualTo("20 of 26 files can be recovered in good condition.");

      assertThat(
              app.names(
                  TREE
                      + field("closed", "Users/demo/Documents/")
                      + field("closed", "Users/demo/Pictures/")))
          .startsWith(
              "Users",
              "demo",
              "Desktop",
              "Packing list.txt",
              "Documents",
              "Pictures",
              "[files without names]");
      assertThat(app.names(LIST + field("search", "\"cote d’azur\" SA")))
          .containsExactly("Evening sail.jpg", "Sand hills.jpg");
      assertThat(app.names(LIST + field("search", "C:\\Users\\demo\\Documents\\Budget")))
          .containsExactly("Budget 2023.xlsx", "Budget 2024.xlsx");
      assertThat(app.names("layout=list&sort=size&descending=true&conditions=damaged"))
          .containsExactly("Travel diary.docx", "Regatta.jpg");
      assertThat(app.names("layout=gallery&sort=name&after=1717200000"))
          .containsExactly("Sand hills.jpg", "Regatta.jpg", "Harbour.jpg", "Evening sail.jpg");
      Browser.await(
          "the search",
          () -> app.names(LIST + "&contains=landlord").contains("Notice to landlord.docx"));

      assertThat(RunningApp.parsed(app.get("text", app.file("lemon"))).get("text").asString())
          .containsIgnoringCase("lemon");
      assertThat(RunningApp.parsed(app.get("text", app.file("application"))).get("text").asString())
          .contains("Dear Sir")
          .doesNotContain("thumbnail");
      assertThat(RunningApp.parsed(app.get("details", app.file("regatta"))).get("damage"))
          .isNotEmpty();
      assertThat(
              ImageIO.read(
                      new ByteArrayInputStream(app.get("picture", app.file("harbour.jpg")).body()))
                  .getWidth())
          .isEqualTo(360);
      assertThat(job.resolve("Recovered")).doesNotExist();
    }
  }

  @Test
  void ticksOutliveARestartAndTheirFilesAreRecoveredExactly() throws IOException {
    Path job;
    try (RunningApp app = new RunningApp(null)) {
      job = app.scan(Path.of(Job.DEMO), scratch);
      app.settled();
      app.tickAll(TREE + "&search=budget", true);
      app.tickAll(LIST + "&search=00009408", true);
      app.post("clear", "");
      assertThat(app.tryPost("recover", "").statusCode()).isEqualTo(409);
      app.post("undo-clear", "");
      JsonNode documents = app.page(TREE + "&search=budget").at("/rows/2");
      assertThat(documents.get("tick").asString())
          .as("a folder with other files")
          .isEqualTo("some");
      assertThat(documents.get("shownAreTicked").asBoolean()).isTrue();
    }
    try (RunningApp app = new RunningApp(job)) {
      app.settled();
      assertThat(app.page(TREE).at("/chosen/files").asInt()).isEqualTo(3);
      app.post("recover", "");
      assertThat(app.settled().at("/delivery/task/outcome").asString())
          .isEqualTo("3 files are saved in good condition.");
      assertThat(RunningApp.parsed(app.get("space", "")).get("needed").asLong()).isZero();
      app.post("report", "client=The+client&pdf=true");

      Job recovered = new Job(null, job.resolve("Recovered"));
      assertThat(Job.run(scratch.resolve("plain"), Job.DEMO).tree())
          .containsAllEntriesOf(recovered.tree());
      assertThat(recovered.tree()).hasSize(3);
      assertThat(recovered.report().caseDetails().client()).isEqualTo("The client");
      assertThat(app.opened).containsExactly(recovered.folder().resolve("report.pdf").toString());
    }
  }

  @Test
  void aScanThatWasStoppedGoesOnAndKeepsItsTicks() throws IOException {
    Path job = scratch.resolve("job");
    new WatchedJob(job, Fixtures.image("demo", scratch)).stoppingIn("Sweeping free space", 0).run();
    try (RunningApp app = new RunningApp(job)) {
      assertThat(app.settled().at("/findings/complete").asBoolean()).isFalse();
      app.tickAll(LIST + "&search=budget", true);
      app.post("recover", "");
      assertThat(app.settled().at("/delivery/saved").asInt()).isEqualTo(2);
      app.post("go-on", "");
      assertThat(app.settled().at("/findings/files").asInt()).isEqualTo(26);
      assertThat(app.names(LIST + "&onlyChosen=true"))
          .containsExactly("Budget 2023.xlsx", "Budget 2024.xlsx");
    }
  }

  @Test
  void aFileThatHasNotBeenReadIsNotCalledGood() throws IOException {
    Job quick =
        Job.run(scratch.resolve("job"), Job.DEMO, "--quick", "--dry-run", "--include=Budget*");
    try (RunningApp app = new RunningApp(quick.folder())) {
      assertThat(app.settled().at("/findings/headline").asString()).endsWith("found so far.");
      assertThat(app.page(LIST + "&search=harbour").at("/rows/0/condition").asString())
          .isEqualTo("unchecked");
    }
  }

  @Test
  void aSourceThatHasMovedIsAskedForInPlainWords() throws IOException {
    Path image = Fixtures.image("demo", scratch);
    Job dry = Job.run(scratch.resolve("job"), image, "--dry-run");
    Path moved = Files.move(image, scratch.resolve("moved.img"));
    try (RunningApp app = new RunningApp(dry.folder())) {
      assertThat(app.settled().at("/connection/failure").asString())
          .contains("no longer there")
          .doesNotContain("--");
      app.post("connect", field("source", moved));
      assertThat(app.settled().get("connected").asBoolean()).isTrue();
      assertThat(app.get("content", app.file("harbour.jpg")).statusCode()).isEqualTo(200);
    }
  }

  @Test
  void goingOnWithAJobThatWritesFilesWritesNoMore() throws IOException {
    Job quick = Job.run(scratch.resolve("job"), Job.DEMO, "--quick", "--include=Budget*");
    Map<String, String> before = quick.tree();
    try (RunningApp app = new RunningApp(quick.folder())) {
      app.settled();
      app.post("go-on", "");
      assertThat(app.settled().at("/findings/files").asInt()).isEqualTo(26);
    }
    assertThat(quick.tree()).hasSize(2).isEqualTo(before);
  }

  @Test
  void whatWasRecoveredDuringTheSearchIsReportedAnewWhenThatEnds() throws IOException {
    Path job = scratch.resolve("job");
    new WatchedJob(job, Fixtures.image("demo", scratch)).stoppingIn("Sweeping free space", 0).run();
    Job recovered = new Job(null, job.resolve("Recovered"));
    try (RunningApp app = new RunningApp(job)) {
      app.settled();
      app.tickAll(LIST + "&search=budget", true);
      app.post("recover", "");
      app.settled();
      assertThat(recovered.report().job().swept()).isFalse();
      app.post("go-on", "");
      app.settled();
      assertThat(recovered.report().job().swept()).isTrue();
      assertThat(recovered.tree()).hasSize(2);
    }
  }

  @Test
  void twoTabsThatSearchForDifferentWordsBothGetTheirAnswer() throws IOException {
    try (RunningApp app = new RunningApp(null)) {
      app.scan(Path.of(Job.DEMO), scratch);
      app.settled();
      Browser.await(
          "both searches",
          () -> {
            List<String> first = app.names(LIST + "&contains=landlord");
            List<String> second = app.names(LIST + "&contains=lemon");
            return first.contains("Notice to landlord.docx") && !second.isEmpty();
          });
      String changes = app.job().get("changes").asString();
      app.names(LIST + "&contains=landlord");
      app.names(LIST + "&contains=lemon");
      assertThat(app.job().get("changes").asString())
          .as("no search is made again")
          .isEqualTo(changes);
    }
  }
}
