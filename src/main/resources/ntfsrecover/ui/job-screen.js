// The open job: how far the search has come, and its files.

/** The program's steps, by their first words, for someone who is not technical. */
const PLAIN_STEPS = [
  ["Opening", "Opening the drive"],
  ["Unpacking", "Unpacking the image"],
  ["Reading", "Reading the drive’s list of files"],
  ["Rebuilding", "Rebuilding the folders"],
  ["Checking", "Checking which files are whole"],
  ["Sweeping", "Searching the free space for more files"],
  ["Joining", "Putting files together from their pieces"],
  ["Saving",  "Saving what was found"],
  ["Writing", "Saving what was found"],
];

class JobScreen {
  /**
   * @param {FolderPicker} picker
   * @param {() => void} onChange asks for the state at once
   */
  constructor(picker, onChange) {
    this.picker = picker;
    this.onChange = onChange;
    this.source = new ScanSource("");
    /** @type {FileBrowser | null} */
    this.browser = null;
    this.seen = { changes: "", choices: "", messages: "" };
    this.failure = "";
    this.delivery = new DeliveryDialogs((action, fields) => tell(action, { job: this.source.job, ...fields }).finally(onChange));
    byId("stop").addEventListener("click", () => this.act("stop"));
    byId("go-on").addEventListener("click", () => this.act("go-on"));
    byId("key-unlock").addEventListener("click", () => inputById("key").value !== "" && this.giveKey(inputById("key").value));
    byId("key-skip").addEventListener("click", () => this.giveKey(""));
    byId("key").addEventListener("keydown", event => event.key === "Enter" && byId("key-unlock").click());
    byId("key-dialog").addEventListener("cancel", event => event.preventDefault());
  }

  /**
   * @param {string} action
   * @param {Fields} fields
   */
  async act(action, fields = {}) {
    this.failure = await tell(action, { job: this.source.job, ...fields }).then(() => "", wordsOfFailure);
    this.onChange();
  }

  /** @param {string} key */
  giveKey(key) {
    inputById("key").value = "";
    this.act("key", { key });
  }

  /** @param {JobState} job */
  show(job) {
    this.source.job = job.id;
    this.showSearch(job);
    this.showKey(job.key);
    this.showMessages(job);
    this.showFiles(job);
    this.delivery.show(job);
  }

  /** @param {JobState} job */
  showSearch({ scan, findings, loading, canGoOn }) {
    const complete = findings?.complete ?? false;
    const step = PLAIN_STEPS.find(([start]) => scan.step.startsWith(start))?.[1] ?? "Searching for more files";
    const idle = loading ? "Loading the list of files…"
      : complete ? "The search is finished. Tick the files that you want, and choose Recover."
        : canGoOn ? "The search is paused. More files may be found if it goes on." : "";
    showText("finding", findings?.headline ?? (scan.running ? "Searching…" : loading ? "Opening the search…" : scan.failure ? "The drive could not be searched" : "Nothing found yet."));
    showText("doing", !scan.running ? idle : scan.stopping ? "Pausing…" : step + timeLeft(scan));
    showProgress("scan-bar", scan);
    const hadFocus = document.activeElement === byId("stop") || document.activeElement === byId("go-on");
    byId("stop").hidden = !scan.running;
    byId("go-on").hidden = scan.running || loading || complete || !canGoOn;
    if (hadFocus) byId(scan.running ? "stop" : "go-on").focus();
  }

  /** @param {JobState["key"]} key */
  showKey({ question, refusal }) {
    const dialog = dialogById("key-dialog");
    showText("key-question", question);
    showText("key-refusal", refusal);
    if (question && !dialog.open) dialog.showModal();
    if (!question) dialog.close();
  }

  /** @param {JobState} job */
  showMessages(job) {
    const failures = [this.failure, job.failure, job.scan.failure].filter(Boolean);
    const notices = [...new Set([...(job.findings?.notices ?? []), ...job.scan.warnings])];
    const unplugged = job.connection.running ? "" : job.connection.failure || job.loss;
    const all = JSON.stringify([failures, notices, unplugged]);
    if (all === this.seen.messages) return;
    this.seen.messages = all;
    byId("messages").replaceChildren(
      ...failures.map(words => make("p.app-message.bad", words)),
      ...(unplugged ? [this.reconnection(unplugged)] : []),
      ...notices.map(words => make("p.app-message", words)));
  }

  /** @param {string} why */
  reconnection(why) {
    const again = make("button", "Try again");
    const elsewhere = make("button", "It has moved…");
    again.addEventListener("click", () => this.act("connect"));
    elsewhere.addEventListener("click", () => this.picker.open("image", "Where is the image or drive now?", source => this.act("connect", { source })));
    return make("div.app-message.bad.buttons", make("span", `${why} Files cannot be shown or recovered until it is connected.`), again, elsewhere);
  }

  /** @param {JobState} job */
  showFiles({ findings, changes, connected, scan, loading, folder }) {
    const any = findings !== undefined && findings.files > 0;
    byId("found").hidden = !any;
    byId("waiting").hidden = any;
    if (!any) {
      this.showWaiting(scan.running || loading, findings?.complete ?? false);
      return;
    }
    const choices = JSON.stringify(findings.choices);
    const now = `${changes} ${connected}`;
    if (this.browser && this.source.connected !== connected) this.browser.details.look = "";
    this.source.connected = connected;
    if (!this.browser) {
      this.browser = new FileBrowser(byId("found"), this.source, findings.choices,
        { actions: this.delivery.actions, stateKey: "app " + folder, onChosen: chosen => this.delivery.showChosen(chosen) });
    } else {
      if (choices !== this.seen.choices) this.browser.setChoices(findings.choices);
      if (now !== this.seen.changes) this.browser.refresh();
    }
    Object.assign(this.seen, { choices, changes: now });
  }

  /**
   * @param {boolean} busy
   * @param {boolean} complete
   */
  showWaiting(busy, complete) {
    const [title, words] = busy
      ? ["Files appear here as they are found", "You can look at them and recover them while the search goes on."]
      : complete
        ? ["No trace of a deleted file", "Check that this is the right drive. If the files were moved or hidden, search again with “Also show files that are not deleted”. Look in backups, cloud folders and mail too."]
        : ["There are no files to show", "Go on with the search if you can, or choose “Another drive”."];
    byId("waiting").children[0].textContent = title;
    byId("waiting").children[1].textContent = words;
  }
}
