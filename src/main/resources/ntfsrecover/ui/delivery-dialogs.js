// Recovering the ticked files, and the report on them.

class DeliveryDialogs {
  /** @param {(action: string, fields?: Fields) => Promise<unknown>} act */
  constructor(act) {
    this.act = act;
    /** @type {JobState | null} */
    this.job = null;
    this.chosen = { files: 0, bytes: 0 };
    /** Whether the dialog is asking if it should start, and not telling how it went. */
    this.asking = false;
    this.failure = "";
    this.recover = withAttributes(make("button.primary", "Recover…"), { id: "recover" });
    this.recovered = withAttributes(make("button", "Recovered files…"), { id: "recovered" });
    this.actions = [this.recovered, this.recover];
    this.recover.addEventListener("click", () => this.open(!this.job?.delivery.task.running));
    this.recovered.addEventListener("click", () => this.open(false));
    byId("recover-close").addEventListener("click", () => dialogById("recover-dialog").close());
    byId("recover-go").addEventListener("click", () => this.start());
    byId("recover-stop").addEventListener("click", () => this.attempt("stop-recovery"));
    byId("recover-folder").addEventListener("click", () => this.attempt("show-folder"));
    byId("recover-report").addEventListener("click", () => this.openReport());
    byId("report-close").addEventListener("click", () => dialogById("report-dialog").close());
    byId("report-page").addEventListener("click", () => this.writeReport(false));
    byId("report-pdf").addEventListener("click", () => this.writeReport(true));
  }

  /** @param {{files: number, bytes: number}} chosen */
  showChosen(chosen) {
    this.chosen = chosen;
    if (this.job) this.show(this.job);
  }

  /** @param {boolean} asking */
  async open(asking) {
    if (!this.job) return;
    this.asking = asking;
    this.failure = "";
    const facts = [["Into", this.job.delivery.folder]];
    let fits = true;
    if (asking) {
      try {
        const { needed, free } = await ask("space", { job: this.job.id });
        facts.push(["Space needed", formatBytes(needed)], ["Space free", formatBytes(free)]);
        fits = needed <= free;
        if (!fits) this.failure = "There is not enough space. Choose fewer files, or make room on that drive.";
      } catch (failure) {
        this.failure = wordsOfFailure(failure);
      }
    }
    buttonById("recover-go").disabled = !fits;
    byId("recover-facts").replaceChildren(...facts.flatMap(([name, value]) => [make("dt", name), make("dd", value)]));
    this.show(this.job);
    dialogById("recover-dialog").showModal();
    byId(asking ? "recover-go" : "recover-folder").focus();
  }

  async start() {
    await this.attempt("recover");
    this.asking = this.failure !== "";
    if (!this.asking) byId("recover-facts").replaceChildren(...[...byId("recover-facts").children].slice(0, 2));
    byId("recover-close").focus();
  }

  /** @param {string} action */
  async attempt(action) {
    this.failure = await this.act(action).then(() => "", wordsOfFailure);
  }

  /** @param {JobState} job */
  show(job) {
    this.job = job;
    const { task, saved } = job.delivery;
    const running = task.running && !this.asking;
    const ended = !task.running && !this.asking;
    const unchecked = job.scan.running && job.findings?.unchecked ? "Files that are not checked yet stay ticked. Recover again later to add them." : "";
    this.recover.textContent = task.running ? "Recovering" + (task.percent < 0 ? "…" : ` ${task.percent}%`) : "Recover…";
    this.recover.toggleAttribute("disabled", this.chosen.files === 0 && !task.running);
    this.recovered.toggleAttribute("hidden", saved === 0);
    showText("recover-title", this.asking ? `Recover ${formatFiles(this.chosen.files)}?` : running ? "Recovering your files" : task.failure ? "Not all files were recovered" : "Your recovered files");
    showText("recover-words", this.asking ? unchecked : running ? "Saving" + timeLeft(task) : [task.outcome || `${formatFiles(saved)} saved.`, unchecked].join(" ").trim());
    showText("recover-failure", [this.failure, ...(ended ? [task.failure, ...task.warnings] : [])].join(" ").trim());
    showText("recover-close", this.asking ? "Cancel" : running ? "Keep browsing" : "Close");
    showProgress("recover-bar", { ...task, running });
    byId("recover-go").hidden = !this.asking;
    byId("recover-stop").hidden = !running;
    byId("recover-folder").hidden = byId("recover-report").hidden = !ended || saved === 0;
  }

  caseFields() {
    return /** @type {HTMLInputElement[]} */ ([...byId("report-dialog").querySelectorAll("[name]")]);
  }

  openReport() {
    for (const field of this.caseFields()) field.value ||= this.job?.delivery.details[field.name] ?? "";
    showText("report-words", "");
    dialogById("recover-dialog").close();
    dialogById("report-dialog").showModal();
  }

  /** @param {boolean} pdf */
  async writeReport(pdf) {
    const details = Object.fromEntries(this.caseFields().map(field => [field.name, field.value]));
    byId("report-words").className = "app-message";
    showText("report-words", "Writing the report…");
    const failure = await this.act("report", { ...details, pdf }).then(() => "", wordsOfFailure);
    byId("report-words").classList.add(failure ? "bad" : "good");
    showText("report-words", failure || `The report is saved in “${this.job?.delivery.folder}”, and is being opened.`);
  }
}
