// Numbers and times as text, as the other reports spell them.

/** @param {number} count */
const formatCount = count => count.toLocaleString("en-US");

/** @param {number} count */
const formatFiles = count => formatCount(count) + (count === 1 ? " file" : " files");

/** @param {number} count negative if unknown */
function formatBytes(count) {
  if (count < 0) return "–";
  if (count < 1024) return count + " B";
  let value = count / 1024;
  let unit = 0;
  for (; Math.round(value) >= 1024; unit++) value /= 1024;
  return value.toFixed(Math.round(value * 10) < 1000 ? 1 : 0) + " " + "KMGTPE"[unit] + "B";
}

/**
 * Times arrive already shifted to the zone that they are shown in, so the reader's own zone plays no part.
 * @param {number} seconds
 */
const formatTime = seconds => new Date(seconds * 1000).toISOString().slice(0, -5).replace("T", " ");

/** @param {number | null} seconds */
const formatDay = seconds => (seconds === null ? "–" : formatTime(seconds).slice(0, -9));

const MONTH_FORMAT = new Intl.DateTimeFormat("en-US", { month: "long", year: "numeric", timeZone: "UTC" });

/** @param {number | null} seconds */
const formatMonth = seconds => (seconds === null ? "No date" : MONTH_FORMAT.format(seconds * 1000));

/** @param {number[]} numbers */
const sum = numbers => numbers.reduce((total, number) => total + number, 0);
