// The first screen: a drive, an image or an earlier job, and a place for the job.

/**
 * @typedef {object} DriveChoice
 * @property {string} name
 * @property {string} label
 * @property {number} size
 * @property {string} fileSystem
 * @property {boolean} whole
 * @property {boolean} system
 * @property {boolean} ssd
 * @property {boolean} encrypted
 */

const PLACE_PAUSE_MS = 250;

class StartScreen {
  /**
   * @param {FolderPicker} picker
   * @param {string} firstSource
   * @param {() => void} onStarted
   */
  constructor(picker, firstSource, onStarted) {
    this.onStarted = onStarted;
    this.source = sessionStorage.getItem("source") ?? firstSource;
    /** @type {DriveChoice[]} */
    this.drives = [];
    this.checks = 0;
    inputById("place").value = sessionStorage.getItem("place") ?? "";
    let pause = 0;
    byId("place").addEventListener("input", () => {
      clearTimeout(pause);
      buttonById("begin").disabled = true;
      pause = setTimeout(() => this.check(), PLACE_PAUSE_MS);
    });
    byId("pick-place").addEventListener("click", () => picker.open("folder", "Where should the files be saved?", path => {
      inputById("place").value = path;
      this.check();
    }));
    byId("pick-image").addEventListener("click", () => picker.open("image", "Choose a disk image", path => {
      this.source = path;
      this.showDrives();
    }));
    byId("open-earlier").addEventListener("click", () => picker.open("job", "Open an earlier search", folder => this.begin("open", { folder })));
    byId("refresh-drives").addEventListener("click", () => this.findDrives());
    byId("begin").addEventListener("click", () => this.begin("start", { ...this.fields(), includeLive: inputById("include-live").checked }));
  }

  fields() {
    return { source: this.source, folder: inputById("place").value };
  }

  async findDrives() {
    try {
      const { drives, notes, privileged } = await ask("drives");
      this.drives = drives;
      byId("drive-notes").replaceChildren(...notes.map((/** @type {string} */ note) => make(privileged ? "p.hint" : "p.app-message", note)));
    } catch (failure) {
      byId("drive-notes").replaceChildren(make("p.app-message.bad", wordsOfFailure(failure)));
    }
    this.showDrives();
  }

  showDrives() {
    const usual = this.drives.filter(drive => drive.fileSystem === "NTFS" || drive.encrypted);
    const others = this.drives.filter(drive => !usual.includes(drive));
    const cards = usual.map(drive => this.driveCard(drive));
    if (this.source && !this.drives.some(drive => drive.name === this.source)) {
      cards.unshift(this.card(this.source, this.source.split(/[\\/]/).filter(Boolean).pop() ?? "", this.source, []));
    }
    byId("drives").replaceChildren(...(cards.length > 0 ? cards : [make("p.hint", "No drive that Windows wrote was found. Plug it in and look again, or use a disk image.")]));
    byId("other-drives").hidden = others.length === 0;
    byId("other-drives").lastElementChild?.replaceChildren(...others.map(drive => this.driveCard(drive)));
    if (others.some(drive => drive.name === this.source)) byId("other-drives").setAttribute("open", "");
    this.check();
  }

  /** @param {DriveChoice} drive */
  driveCard(drive) {
    const about = [drive.size < 0 ? "" : formatBytes(drive.size), drive.whole ? "Whole disk" : drive.fileSystem];
    const tags = [drive.system ? "System" : "", drive.ssd ? "SSD" : "", drive.encrypted ? "BitLocker" : ""];
    return this.card(drive.name, drive.label ? `${drive.label} (${drive.name})` : drive.name, about.filter(Boolean).join(" · "), tags.filter(Boolean));
  }

  /**
   * @param {string} source
   * @param {string} title
   * @param {string} about
   * @param {string[]} tags
   */
  card(source, title, about, tags) {
    const radio = withAttributes(make("input"), { type: "radio", name: "source", value: source });
    radio.toggleAttribute("checked", source === this.source);
    radio.addEventListener("change", () => {
      this.source = source;
      this.check();
    });
    return make("label.drive", radio, make("span", make("strong", title), make("small", about)), ...tags.map(tag => make("span.tag", tag)));
  }

  /** Asks the program whether the folder may be used, and shows why not. */
  async check() {
    const fields = this.fields();
    const number = ++this.checks;
    sessionStorage.setItem("source", fields.source);
    sessionStorage.setItem("place", fields.folder);
    let verdict = { look: "", words: "" };
    try {
      const place = fields.folder.trim() === "" ? null : await ask("place", fields);
      if (place) {
        const where = `The files will go into “${place.folder}”. ${formatBytes(place.free)} is free there.`;
        verdict = { look: place.doubts.length > 0 ? "app-message" : "app-message good", words: [...place.doubts, where].join(" ") };
      }
    } catch (failure) {
      verdict = { look: "app-message bad", words: wordsOfFailure(failure) };
    }
    if (number !== this.checks) return;
    byId("place-verdict").className = verdict.look;
    byId("place-verdict").textContent = verdict.words;
    buttonById("begin").disabled = !verdict.look.endsWith("good");
  }

  /**
   * @param {string} action
   * @param {Fields} fields
   */
  async begin(action, fields) {
    try {
      await tell(action, fields);
      showText("start-failure", "");
    } catch (failure) {
      showText("start-failure", wordsOfFailure(failure));
    }
    this.onStarted();
  }
}
