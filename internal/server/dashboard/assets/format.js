/** @import {Cell} from "./types.js" */

/** The field's own words for some names on the wire. */
const usualWords = new Map([
  ["law", "distribution"],
  ["laws", "distributions"],
]);
const abbreviations = new Set(["aic", "cv", "pmf", "mc", "msil", "rmse", "sd"]);

/**
 * Turns a name in snake case into words. A lone symbol such as a or d0 keeps its case.
 * @param {string} name
 */
export function words(name) {
  if (/^[a-z]\d*$/.test(name)) return name;
  const text = name.replace(/[^_]+/g, (word) =>
    abbreviations.has(word) ? word.toUpperCase() : (usualWords.get(word) ?? word),
  );
  return (text.charAt(0).toUpperCase() + text.slice(1)).replaceAll("_", " ");
}

/**
 * Shows whole numbers in full and others to four digits, or more where four would pass for 1 or lose units.
 * @param {Cell | undefined} value
 */
export function formatCell(value) {
  if (value === null || value === undefined) return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential(2).replaceAll("-", "−");
  let digits = Math.max(Math.floor(Math.log10(size)) + 2, 4);
  while (digits < 8 && Number(size.toPrecision(digits)) === 1 && size !== 1) digits += 1;
  // Trailing zeros stay on a rounded number, so that 1.300 is told from an exact 1.3.
  const exact = Math.abs(Number(size.toPrecision(digits)) - size) <= size * 1e-12;
  const style = { minimumSignificantDigits: exact ? 1 : digits, maximumSignificantDigits: digits };
  return value.toLocaleString("en", { ...style, useGrouping: size >= 1e4 }).replace("-", "−");
}

/**
 * @param {number} n
 * @param {string} noun
 */
export function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/** @param {number} share */
export function percent(share) {
  return `${Number((share * 100).toPrecision(10))}%`;
}
