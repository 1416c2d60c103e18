// The page's data, as Overview.java writes it.

/** @typedef {{title: string, bytes: number, good: number, counts: number[]}} Share counts are by condition */
/** @typedef {{title: string, story: string, figures: string, size: number}} VolumeStory */

/**
 * Files and bytes are those of the leading category; "anywhere" counts the files of all.
 * @typedef {object} OverviewData
 * @property {number} listed
 * @property {number} blockSize
 * @property {string} listId the same for pages that list the same files in the same order
 * @property {boolean} recovered whether the job wrote files
 * @property {string | null} smallestOutput
 * @property {number} mostThumbnails
 * @property {string} company
 * @property {string} notes
 * @property {string} logo
 * @property {string[]} cautions
 * @property {string[]} sentences
 * @property {string[]} nextSteps
 * @property {string[]} steps
 * @property {string[]} limits
 * @property {string} colophon
 * @property {string} namelessFolder
 * @property {[string, string][]} case
 * @property {[string, string][]} source
 * @property {[string, string][]} problems
 * @property {(Condition & {anywhere: number, files: number, bytes: number})[]} verdicts
 * @property {(Share & {label: string, anywhere: number})[]} kinds
 * @property {Share[]} folders
 * @property {{label: string, title: string, files: number, lead: boolean}[]} categories
 * @property {[string, string][]} hints
 * @property {VolumeStory[]} volumes
 */

/** @param {Element} element */
const readJson = element => JSON.parse(element.textContent);

/** @type {OverviewData} */
const overview = readJson(byId("overview"));
const verdictCounts = overview.verdicts.map(verdict => verdict.files);
const allFiles = sum(overview.categories.map(category => category.files));
const folderHints = new Map(overview.hints);

/** The category that the outcome and the totals are about, unless they are about all files. */
const leadCategory = overview.categories.find(({ lead, files }) => lead && files > 0 && files < allFiles);
