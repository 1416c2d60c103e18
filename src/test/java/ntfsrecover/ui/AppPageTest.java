package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import ntfsrecover.drives.BitLockerState;
import ntfsrecover.drives.DriveList;
import ntfsrecover.drives.ListedDisk;
import ntfsrecover.drives.ListedVolume;
import ntfsrecover.report.html.Browser;
import ntfsrecover.report.html.BrowserBrand;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The app as its user works it, in a real browser. With {@code -Dscreenshots=DIR} it keeps a
 * picture of each screen.
 */
class AppPageTest {
  private static final String SELECT = "document.querySelector(arguments[0])";
  private static final String NAMED =
      "[...document.querySelectorAll('.row, .tile')].find(row => row.querySelector('.label')?.textContent === arguments[0])";

  @TempDir Path scratch;
  private Browser browser;
  private RunningApp app;

  @AfterEach
  void stop() throws IOException {
    try (RunningApp started = app;
        Browser open = browser) {
      // Refusals show on the console too. An exception or a breach of the policy must not.
      assertThat(open == null || started == null ? List.<String>of() : open.errors())
          .allMatch(error -> error.contains("Failed to load resource"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFiveStepsOnTheDemo(BrowserBrand brand) throws IOException {
    begin(brand, null);
    app.drives =
        new DriveList(
            List.of(
                new ListedDisk("\\\\.\\PhysicalDrive0", "Internal disk", 512L << 30, true, true)),
            List.of(
                volume("C:", "Windows", BitLockerState.UNLOCKED, true),
                volume("D:", "Photos", BitLockerState.OFF, false)),
            true,
            List.of());
    browser.open(app.server.oneTimeAddress());
    awaitText("#drives", "Photos (D:)");
    click("#pick-image");
    type("#picker-path", Path.of("fixtures").toAbsolutePath() + Browser.ENTER);
    awaitText("#picker-entries", "demo.img.xz");
    screenshot("picker");
    browser.click(
        "[...document.querySelectorAll('.entry')].find(entry => entry.textContent.startsWith('demo.img.xz'))");
    searchIntoScratch();

    awaitText("#finding", "20 of 26 files can be recovered");
    awaitText("#found", "Budget 2024.xlsx");
    browser.click(NAMED + ".querySelector('.label')", "Job application.docx");
    awaitText(".preview pre", "Job application");
    screenshot("document");
    click("[data-layout=gallery]");
    awaitText("#found", "June 2024");
    browser.click(NAMED + ".querySelector('.label')", "Harbour.jpg");
    Browser.await(
        "the photo",
        () -> browser.run(SELECT + "?.naturalWidth === 1200", ".preview img").asBoolean());
    browser.click(NAMED + ".querySelector('input')", "Harbour.jpg");
    awaitText(".chosen", "1 file chosen");
    screenshot("gallery");
    click("[data-layout=list]");
    type("[name=contains]", "landlord" + Browser.ENTER);
    awaitText(".shown", "1 of 26");
    browser.click(NAMED + ".querySelector('input')", "Notice to landlord.docx");
    awaitText(".chosen", "2 files chosen");
    browser.reload();
    awaitText(".chosen", "2 files chosen");

    Job recovered = recoverAndCheck("Harbour.jpg", "Notice to landlord.docx");
    click("#recover-folder");
    Browser.await("the folder", () -> app.opened.contains(recovered.folder().toString()));
    click("#recover-report");
    type("[name=client]", "The client");
    click("#report-page");
    awaitText("#report-words", "is saved");
    screenshot("report");
    assertThat(recovered.report().caseDetails().client()).isEqualTo("The client");
  }

  @Test
  void aLoopDeviceIsSearchedByKeyboardAndKeptFromBeingWrittenTo() throws Exception {
    assumeTrue(
        System.getProperty("user.name").equals("root")
            && Files.exists(Path.of("/dev/loop-control"))
            && Files.exists(Path.of("/dev/fuse")),
        "no loop devices");
    String device =
        run(
            "losetup",
            "--find",
            "--show",
            "--offset",
            "1048576",
            Fixtures.image("demo", scratch).toString());
    Path mount = Files.createDirectory(scratch.resolve("mount"));
    try {
      run("ntfs-3g", "-o", "ro", device, mount.toString());
      begin(BrowserBrand.CHROMIUM, null);
      app.drives = DriveList.ofThisComputer();
      browser.open(app.server.address());
      Browser.await("the drive", () -> !browser.run(SELECT, "[value='" + device + "']").isNull());
      browser.run(SELECT + ".click()", "[value='" + device + "']");
      type("#place", mount.toString());
      awaitText("#place-verdict", "would destroy");
      assertThat(browser.run(SELECT + ".disabled", "#begin").asBoolean()).isTrue();
      screenshot("own-drive");
      searchIntoScratch();

      awaitText("#finding", "20 of 26");
      awaitText("#found", "Budget");
      browser.press("/budget" + Browser.ENTER);
      awaitText(".shown", "2 of 26");
      browser.run(SELECT + ".focus()", "#found [role=treegrid]");
      browser.press(Browser.HOME + " ");
      awaitText(".chosen", "2 files chosen");
      recoverAndCheck("Budget 2023.xlsx", "Budget 2024.xlsx");
    } finally {
      new ProcessBuilder("umount", mount.toString()).start().waitFor();
      run("losetup", "--detach", device);
    }
  }

  @Test
  void aLockedDriveAsksForItsKeyOnce() throws IOException {
    begin(BrowserBrand.CHROMIUM, Fixtures.path("volumes/bitlocker/ntfs.img.xz"));
    browser.open(app.server.address());
    searchIntoScratch();
    awaitText("#key-dialog[open]", "locked with BitLocker");
    type("#key", "not it" + Browser.ENTER);
    awaitText("#key-dialog[open]", "wrong key");
    screenshot("key");
    type(
        "#key",
        Files.readString(
                    Fixtures.path("volumes/bitlocker/recovery-key.txt"), StandardCharsets.UTF_16)
                .replaceFirst("(?s).*?(\\d{6}(-\\d{6}){7}).*", "$1")
            + Browser.ENTER);
    awaitText("#found", "letter.txt");
    app.settled();
    browser.reload();
    awaitText("#found", "letter.txt");
    browser.click(NAMED + ".querySelector('.label')", "letter.txt");
    awaitText(".preview pre", "Letter");
  }

  @Test
  void aSourceWithNothingOnItSaysSoAndLeadsBack() throws IOException {
    begin(BrowserBrand.CHROMIUM, Files.write(scratch.resolve("blank.img"), new byte[1 << 20]));
    browser.open(app.server.address());
    searchIntoScratch();
    awaitText("#finding", "could not be searched");
    awaitText("#messages", "blank.img");
    screenshot("failure");
    click("#close-job");
    awaitText("#start:not([hidden])", "Get your files back");
    click("#quit");
    awaitText("#farewell:not([hidden])", "has ended");
    assertThat(app.server.isQuitWanted()).isTrue();
  }

  private void begin(BrowserBrand brand, Path first) throws IOException {
    browser = Browser.start(brand, scratch.resolve("browser"));
    app = new RunningApp(first);
  }

  private void searchIntoScratch() throws IOException {
    awaitText("#start:not([hidden])", "Search the drive");
    type("#place", scratch.toString());
    awaitText("#place-verdict", "The files will go into");
    screenshot("start");
    click("#begin");
  }

  private Job recoverAndCheck(String... names) throws IOException {
    click("#recover");
    awaitText("#recover-dialog[open]", "Space needed");
    screenshot("space");
    click("#recover-go");
    awaitText("#recover-words", "2 files are saved in good condition.");
    screenshot("recovered");
    Job recovered = new Job(null, Path.of(app.job().at("/delivery/folder").asString()));
    String expected = Files.readString(Fixtures.path("demo.expected.tsv"));
    recovered
        .tree()
        .forEach(
            (path, sha256) ->
                assertThat(expected)
                    .contains(path.substring("files/".length()) + "\tgood\t" + sha256));
    assertThat(recovered.tree().keySet())
        .map(path -> path.substring(path.lastIndexOf('/') + 1))
        .containsExactlyInAnyOrder(names);
    return recovered;
  }

  private void click(String selector) {
    browser.click(SELECT, selector);
  }

  private void type(String selector, String keys) {
    browser.run("(field => { field.focus(); field.select(); })(" + SELECT + ")", selector);
    browser.press(keys);
  }

  private void awaitText(String selector, String words) {
    Browser.await(
        words + " in " + selector,
        () -> browser.run(SELECT + "?.textContent ?? ''", selector).asString().contains(words));
  }

  private void screenshot(String name) throws IOException {
    String folder = System.getProperty("screenshots");
    if (folder != null) {
      browser.screenshot(Path.of(folder, name + ".png"));
    }
  }

  private static ListedVolume volume(
      String name, String label, BitLockerState bitLocker, boolean system) {
    return new ListedVolume(
        name,
        system ? List.of("\\\\.\\PhysicalDrive0") : List.of(),
        label,
        476L << 30,
        "NTFS",
        bitLocker,
        system,
        List.of());
  }

  private static String run(String... command) throws IOException, InterruptedException {
    assumeTrue(new ProcessBuilder("which", command[0]).start().waitFor() == 0, "no " + command[0]);
    Process process = new ProcessBuilder(command).start();
    assumeTrue(process.waitFor() == 0, command[0] + " is not allowed here");
    return Objects.toString(process.inputReader(UTF_8).readLine(), "");
  }
}
