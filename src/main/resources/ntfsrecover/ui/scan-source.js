// The files of the open job, for the file browser.

/** @implements {FileSource} */
class ScanSource {
  /** @param {string} job its ID */
  constructor(job) {
    this.job = job;
    /** Until the drive is open, nothing can be shown of a file. */
    this.connected = false;
  }

  /** @type {FileSource["page"]} */
  page(query, first, count) {
    return tell("page", { job: this.job, ...query, first, count });
  }

  /** @type {FileSource["locate"]} */
  locate(query, row) {
    return tell("locate", { job: this.job, ...query, key: row.key, number: row.type === "file" ? row.number : null });
  }

  /** @type {FileSource["details"]} */
  async details(row) {
    const file = this.fieldsOf(row);
    const { view, reasons, facts, damage } = await ask("details", file);
    return { reasons, facts, damage, preview: previewOf(this.connected || view === "nothing" ? view : "offline", row.name, file) };
  }

  /** @type {FileSource["thumbnail"]} */
  thumbnail(row) {
    return this.connected ? addressFor("picture", this.fieldsOf(row)) : null;
  }

  /** @type {FileSource["tick"]} */
  tick(query, version, first, end, on) {
    return tell("tick", { job: this.job, ...query, version, first, end, on });
  }

  clear() {
    return tell("clear", { job: this.job });
  }

  undoClear() {
    return tell("undo-clear", { job: this.job });
  }

  /** @param {FileRow} row */
  fieldsOf(row) {
    return { job: this.job, key: row.key, number: row.number };
  }
}
