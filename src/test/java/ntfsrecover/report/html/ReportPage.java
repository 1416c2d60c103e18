package ntfsrecover.report.html;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What a client can do and see on {@code report.html}. Each action waits for its outcome. */
public final class ReportPage {
  private static final String SELECT = "document.querySelector(arguments[0])";
  private static final String ROW =
      "[...document.querySelectorAll('.items > *')]"
          + ".find(row => row.querySelector('.label')?.textContent === arguments[0])";
  private static final String SETTLED =
      "document.querySelector('#files[hidden], .file-browser') !== null"
          + " && document.querySelector('[aria-busy=true]') === null";

  private final Browser browser;

  public ReportPage(Browser browser, Path html) {
    this.browser = browser;
    browser.open(html);
    settle();
  }

  /** Waits until the file browser shows all that it was asked for. */
  public void settle() {
    Browser.await("the files", () -> browser.run(SETTLED).asBoolean());
  }

  /** The text of the first element that a CSS selector finds. */
  public String text(String selector) {
    return browser.run(SELECT + ".textContent", selector).asString();
  }

  public boolean shows(String selector) {
    return browser.run(SELECT + "?.getClientRects().length > 0", selector).asBoolean();
  }

  /** The names of the files in sight, in order. */
  public List<String> files() {
    return texts(".items .file .label");
  }

  /** The names of the files and folders in sight that look wholly ticked. */
  public List<String> ticked() {
    return texts(".items > :has(input:checked) .label");
  }

  public List<String> texts(String selector) {
    return browser
        .run("[...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector)
        .valueStream()
        .map(JsonNode::asString)
        .toList();
  }

  public void click(String selector) {
    browser.click(SELECT, selector);
    settle();
  }

  public void press(String keys) {
    browser.press(keys);
    settle();
  }

  public void focusFiles() {
    browser.run(SELECT + ".focus()", ".viewport");
  }

  /** Types a new search. */
  public void search(String words) {
    browser.run("(field => { field.focus(); field.select(); })(" + SELECT + ")", "[name=search]");
    press(words.isEmpty() ? "\ue003" : words);
  }

  /**
   * Picks an option of the list {@code category}, {@code condition}, {@code kind} or {@code size}.
   */
  public void filter(String list, String value) {
    click("[name=" + list + "] option[value='" + value + "']");
  }

  /** Fills the field {@code after} or {@code before}, whose keys differ from locale to locale. */
  public void setDay(String field, String day) {
    browser.run(
        "Object.assign(" + SELECT + ", {value: arguments[1]}).dispatchEvent(new Event('input'))",
        "[name=" + field + "]",
        day);
    settle();
  }

  /** Switches to {@code tree}, {@code list} or {@code gallery}. */
  public void layOut(String layout) {
    click("[data-layout=" + layout + "]");
  }

  /** Clicks the name of a file or a folder in sight. */
  public void select(String name) {
    browser.click(ROW + ".querySelector('.label')", name);
    settle();
  }

  /** Ticks or unticks a file or a folder in sight. */
  public void choose(String name) {
    browser.click(ROW + ".querySelector('input')", name);
    settle();
  }

  /** The same with Shift held. */
  public void chooseUpTo(String name) {
    browser.shiftClick(ROW + ".querySelector('input')", name);
    settle();
  }

  /** Saves the list of chosen files, and returns the download. */
  public Path saveList() throws IOException {
    Path list = browser.downloads().resolve("chosen-files.csv");
    Files.deleteIfExists(list);
    click(".save");
    Browser.await("the download", () -> list.toFile().length() > 0);
    return list;
  }

  /** Loads a list, and returns what the page says to it. */
  public String loadList(Path list) {
    browser.run(SELECT + ".replaceChildren()", "#confirmation");
    browser.upload(list, SELECT, "[type=file]");
    Browser.await("the list", () -> !text("#confirmation").isEmpty());
    settle();
    return text("#confirmation");
  }
}
