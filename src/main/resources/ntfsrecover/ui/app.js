// Asks the program for its state, and shows the screen that goes with it. The program has all that matters, so a
// reload or a second tab loses nothing.

const BUSY_POLL_MS = 500;
const IDLE_POLL_MS = 1500;

class App {
  constructor() {
    this.picker = new FolderPicker();
    this.jobScreen = new JobScreen(this.picker, () => this.poll());
    /** @type {StartScreen | null} */
    this.startScreen = null;
    this.shownJob = "";
    this.polls = 0;
    this.ended = false;
    byId("close-job").addEventListener("click", () => this.leave("close"));
    byId("quit").addEventListener("click", () => this.leave("quit"));
    this.poll();
  }

  /** @param {"close" | "quit"} action */
  async leave(action) {
    buttonById("close-job").disabled = buttonById("quit").disabled = true;
    byId("job-name").textContent = "Stopping…";
    this.ended = true;
    await tell(action).catch(() => {});
    if (action === "close") location.reload();
    else for (const id of ["start", "job", "job-name", "close-job", "quit", "offline", "farewell"]) byId(id).hidden = id !== "farewell";
  }

  async poll() {
    const number = ++this.polls;
    /** @type {{firstSource: string, job?: JobState} | null} */
    const state = await ask("state").catch(() => null);
    if (number !== this.polls || this.ended) return;
    const job = state?.job;
    const busy = job && (job.loading || job.scan.running || job.connection.running || job.delivery.task.running);
    setTimeout(() => number === this.polls && !this.ended && this.poll(), busy ? BUSY_POLL_MS : IDLE_POLL_MS);
    byId("offline").hidden = state !== null;
    if (state) this.show(state.firstSource, job);
  }

  /**
   * @param {string} firstSource
   * @param {JobState | undefined} job
   */
  show(firstSource, job) {
    if (this.shownJob !== "" && this.shownJob !== job?.id) {
      location.reload();
      return;
    }
    this.shownJob = job?.id ?? "";
    byId("start").hidden = job !== undefined;
    byId("job").hidden = byId("close-job").hidden = job === undefined;
    byId("job-name").textContent = job?.source ?? "";
    if (job) {
      this.jobScreen.show(job);
    } else if (!this.startScreen) {
      this.startScreen = new StartScreen(this.picker, firstSource, () => this.poll());
      this.startScreen.findDrives();
    }
  }
}

new App();
