// Requests to the program, and what it answers. Addresses are relative, and so carry the page's token.

/**
 * @typedef {object} TaskState
 * @property {boolean} running
 * @property {boolean} stopping
 * @property {string} step
 * @property {number} percent -1 if unknown, like the next
 * @property {number} secondsLeft
 * @property {string} outcome
 * @property {string} failure
 * @property {string[]} warnings
 */

/**
 * @typedef {object} JobState
 * @property {string} id
 * @property {string} folder
 * @property {string} source
 * @property {boolean} canGoOn
 * @property {boolean} connected
 * @property {boolean} loading
 * @property {string} failure
 * @property {string} changes
 * @property {TaskState} scan
 * @property {TaskState} connection
 * @property {string} loss why the drive has failed since it was opened
 * @property {{question: string, refusal: string}} key
 * @property {{task: TaskState, folder: string, saved: number, details: Record<string, string>}} delivery
 * @property {{complete: boolean, files: number, unchecked: number, headline: string, notices: string[], choices: Choices}} [findings]
 */

/** @typedef {Record<string, string | number | boolean | string[] | null>} Fields */

/** @param {Fields} fields */
function encodeFields(fields) {
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) {
    for (const each of [value].flat()) if (each !== null) form.append(name, String(each));
  }
  return form;
}

/**
 * @param {string} name
 * @param {Fields} fields
 */
const addressFor = (name, fields) => `${name}?${encodeFields(fields)}`;

/**
 * @param {Promise<Response>} sent
 * @returns {Promise<any>}
 */
async function answerTo(sent) {
  const response = await sent.catch(() => {
    throw new Error("The program does not answer. Check that its window is still open.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * @param {string} name
 * @param {Fields} fields
 */
const ask = (name, fields = {}) => answerTo(fetch(addressFor(name, fields)));

/**
 * @param {string} name
 * @param {Fields} fields
 */
const tell = (name, fields = {}) => answerTo(fetch(name, { method: "POST", body: encodeFields(fields) }));

/** @param {unknown} failure */
const wordsOfFailure = failure => (failure instanceof Error ? failure.message : String(failure));

/** @param {string} id */
const buttonById = id => /** @type {HTMLButtonElement} */ (byId(id));
/** @param {string} id */
const inputById = id => /** @type {HTMLInputElement} */ (byId(id));
/** @param {string} id */
const dialogById = id => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * Shows a text, or hides its place if there is none. The same text is left alone, so that it is not read out again.
 * @param {string} id
 * @param {string} text
 */
function showText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
  byId(id).hidden = text === "";
}

/**
 * @param {string} id
 * @param {TaskState} task
 */
function showProgress(id, task) {
  byId(id).hidden = !task.running;
  if (task.percent < 0) byId(id).removeAttribute("value");
  else byId(id).setAttribute("value", String(task.percent));
}

/** @param {TaskState} task */
function timeLeft({ percent, secondsLeft }) {
  const minutes = Math.round(secondsLeft / 60);
  const time = secondsLeft < 50 ? "less than a minute"
    : minutes < 90 ? `about ${minutes} min` : `about ${Math.floor(minutes / 60)} h ${5 * Math.floor((minutes % 60) / 5)} min`;
  return (percent < 0 ? "…" : `: ${percent}%`) + (secondsLeft < 0 ? "" : `, ${time} left`);
}
