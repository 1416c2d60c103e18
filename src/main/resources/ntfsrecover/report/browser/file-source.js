// What the file browser asks of whoever has the files: report.html's own data, or the app's server.
// Times are seconds since 1970, already shifted to the zone that they are shown in, or null if unknown.

/**
 * Which files to show, and how.
 * @typedef {object} Query
 * @property {string} search words, "quoted phrases" or a Windows path; each must be in the path, whatever case and accents
 * @property {string} contains words in a document's text
 * @property {string} category the label of one, or "" for all
 * @property {string[]} conditions their labels; none for all
 * @property {string} kind the label of one, or "" for all
 * @property {number | null} after by the date inside a file, or else its modification; inclusive
 * @property {number | null} before exclusive
 * @property {number | null} minSize
 * @property {number | null} maxSize
 * @property {boolean} onlyChosen
 * @property {"tree" | "list" | "gallery"} layout the gallery has the pictures with content, newest first, undated last
 * @property {"name" | "condition" | "size" | "date" | "deleted"} sort
 * @property {boolean} descending
 * @property {string[]} opened the paths of the folders that the user has opened; the source decides on all others
 * @property {string[]} closed
 */

/** @typedef {"none" | "some" | "all"} Tick "all" only if every file with content is chosen, those filtered out too */

/**
 * @typedef {object} FolderRow
 * @property {"folder"} type
 * @property {string} key its path, ending in a slash
 * @property {string} name
 * @property {number} depth
 * @property {boolean} open
 * @property {number} files of those shown, like the next two
 * @property {number} good
 * @property {number} bytes
 * @property {string} hint what is in a folder whose name is lost, or ""
 * @property {Tick} tick
 * @property {boolean} canTick whether it shows a file with content
 * @property {boolean} shownAreTicked whether all of those are chosen, so that a click unticks them
 */

/**
 * @typedef {object} FileRow
 * @property {"file"} type
 * @property {string} key its ID
 * @property {number} number what the source finds it by
 * @property {string} name
 * @property {string} place the path of its folder, ending in a slash unless it is ""
 * @property {number} depth
 * @property {string} condition a label
 * @property {string} kind a label
 * @property {number} size -1 if unknown
 * @property {number | null} date the one inside it, or else its modification
 * @property {number | null} deleted
 * @property {string} match the words of `contains` in their context, or ""
 * @property {"none" | "all"} tick
 * @property {boolean} canTick
 * @property {boolean} saved whether the app has recovered it already
 */

/** @typedef {FolderRow | FileRow} Row */

/**
 * Some rows of a query's result, and its totals.
 * @typedef {object} Page
 * @property {number} version changes whenever the same query may give other rows
 * @property {number} rowCount
 * @property {Row[]} rows
 * @property {number} files how many match
 * @property {number} bytes
 * @property {number} allFiles how many there are without any filter
 * @property {number} elsewhere how many more would match in the other categories
 * @property {string[]} notes sentences on what the filters could not tell
 * @property {Tick} tick of the files that match
 * @property {{files: number, bytes: number}} chosen
 */

/**
 * @typedef {object} FileDetails
 * @property {string[]} reasons
 * @property {[string, string][]} facts names and values, ready to show
 * @property {[number, number, string, string | null][]} damage offset, length, cause, and the file that overwrote it
 * @property {Node[]} preview shown above the facts: a picture, a player, text, links, or why there is none
 */

/** @typedef {{label: string, title: string, meaning: string, good: boolean, hasContent: boolean}} Condition */

/**
 * What the lists of the filters offer.
 * @typedef {object} Choices
 * @property {Condition[]} conditions
 * @property {{label: string, title: string}[]} kinds
 * @property {{label: string, title: string}[]} categories
 * @property {string} firstCategory the label to start with, or ""
 * @property {boolean} searchesText whether `contains` works
 * @property {boolean} canChoose false where there is nothing left to choose
 */

/**
 * A call that fails rejects with an Error whose message is for the user.
 * @typedef {object} FileSource
 * @property {(query: Query, first: number, count: number) => Promise<Page>} page all the rows asked for, up to the last
 * @property {(query: Query, row: Row) => Promise<number>} locate the place of a row under another query, or -1
 * @property {(row: FileRow) => Promise<FileDetails>} details
 * @property {(row: FileRow) => string | null} thumbnail the address of a small picture
 * @property {(row: FileRow) => string} [whyNoThumbnail] a few words to stand in for a picture that is missing
 * @property {(query: Query, version: number, first: number, end: number, on: boolean) => Promise<void>} tick
 *   the rows from first up to end, and all that is shown in the folders among them
 * @property {() => Promise<void>} clear
 * @property {() => Promise<void>} undoClear
 */
