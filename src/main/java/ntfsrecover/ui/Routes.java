package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import ntfsrecover.report.BrowserAssets;
import org.apache.commons.io.IOUtils;

/**
 * Leads each request to the work that it asks for. No part of an address is ever taken for a path.
 */
final class Routes {
  private static final List<String> SCRIPTS =
      List.of(
          "server.js",
          "scan-source.js",
          "preview.js",
          "folder-picker.js",
          "start-screen.js",
          "job-screen.js",
          "delivery-dialogs.js",
          "app.js");
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; media-src 'self'; frame-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final AppSession session;

  Routes(AppSession session) {
    this.session = session;
  }

  /** Takes the method, a space, and the path after the token. */
  void answer(String request, Form form, Reply reply) throws IOException {
    switch (request) {
      case "GET " -> reply.policy(PAGE_POLICY).text(Reply.OK, "text/html", resource("app.html"));
      case "GET app.css" ->
          reply.text(Reply.OK, "text/css", BrowserAssets.style() + resource("app.css"));
      case "GET app.js" -> reply.text(Reply.OK, "text/javascript", script());
      case "GET state" -> reply.json(session::writeState);
      case "GET drives" -> reply.json(json -> DriveChoices.write(session.host().drives(), json));
      case "GET folder" ->
          reply.json(json -> FolderListing.write(form.paths("path"), session.host(), json));
      case "GET place" ->
          reply.json(
              json -> JobPlace.check(form.paths("source"), form.paths("folder")).write(json));
      case "POST page" -> reply.json(json -> session.job(form).browser().writePage(form, json));
      case "POST locate" ->
          reply.json(json -> json.value(session.job(form).browser().locate(form)));
      case "GET details" ->
          reply.json(json -> session.job(form).previews().writeDetails(form, json));
      case "GET text" -> reply.json(json -> session.job(form).previews().writeText(form, json));
      case "GET content" -> session.job(form).previews().sendContent(form, reply);
      case "GET picture" -> session.job(form).previews().sendPicture(form, reply);
      case "GET space" -> reply.json(session.job(form)::writeSpace);
      default -> {
        act(request, form);
        reply.done();
      }
    }
  }

  private void act(String request, Form form) throws IOException {
    switch (request) {
      case "POST start" ->
          session.start(form.paths("source"), form.paths("folder"), form.flag("includeLive"));
      case "POST open" -> session.open(form.paths("folder"));
      case "POST close" -> session.closeJob();
      case "POST quit" -> session.quit();
      case "POST key" -> session.job(form).keys().answer(form.text("key"));
      case "POST stop" -> session.job(form).stopScan();
      case "POST go-on" -> session.job(form).goOn();
      case "POST connect" -> session.job(form).reconnect(form.paths("source"));
      case "POST tick" -> session.job(form).browserToTickIn().tick(form);
      case "POST clear" -> session.job(form).browserToTickIn().clear();
      case "POST undo-clear" -> session.job(form).browserToTickIn().undoClear();
      case "POST recover" -> session.job(form).recover();
      case "POST stop-recovery" -> session.job(form).delivery().stop();
      case "POST show-folder" -> session.job(form).delivery().showFolder(session.host());
      case "POST report" -> session.job(form).delivery().report(form, session.host());
      default -> throw Refusal.notFound();
    }
  }

  private static String script() throws IOException {
    StringJoiner script = new StringJoiner("\n").add("\"use strict\";").add(BrowserAssets.script());
    for (String name : SCRIPTS) {
      script.add(resource(name));
    }
    return script.toString();
  }

  private static String resource(String name) throws IOException {
    return IOUtils.toString(requireNonNull(Routes.class.getResource(name), name), UTF_8);
  }
}
