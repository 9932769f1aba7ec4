// Tables as text. The service does the real reading: this only shows the user their own lines.

/** @import {Cell, Row} from "./types.js" */

/** @param {Cell | undefined} cell */
function quoted(cell) {
  const text = typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell ?? "");
  return /[,"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {(Cell | undefined)[][]} lines */
function join(lines) {
  return lines.map((cells) => `${cells.map(quoted).join(",")}\n`).join("");
}

/**
 * Marks as text what a spreadsheet would run as a formula, just as the service's CSV does.
 * @param {Cell} cell
 */
function inert(cell) {
  return typeof cell === "string" ? cell.replace(/(^|[;\t\r\n])([\s"]*[=+\-@＝＋－＠])/g, "$1'$2") : cell;
}

/**
 * Writes a result's table here, since asking the service for CSV would run a long job again.
 * @param {Row[]} rows
 */
export function toCsv(rows) {
  const names = columnNames(rows);
  return join([names.map(inert), ...rows.map((row) => names.map((name) => inert(row[name])))]);
}

/** @param {Row[]} rows */
export function columnNames(rows) {
  const names = new Set(/** @type {string[]} */ ([]));
  for (const row of rows) for (const name in row) names.add(name);
  return [...names];
}

/**
 * Writes an example's data as the cells that a user would paste.
 * @param {string | Cell[] | Row[] | Record<string, any[]>} data Rows, columns, a series, or pandas' split form.
 * @param {string} series The heading for a bare array.
 * @returns {string}
 */
export function exampleText(data, series) {
  if (typeof data === "string") return data;
  if (!Array.isArray(data)) {
    if (Array.isArray(data.data?.[0])) return join([data.columns, ...data.data]);
    const columns = /** @type {Cell[][]} */ (Object.values(data));
    return join([Object.keys(data), ...columns[0].map((_, row) => columns.map((column) => column[row]))]);
  }
  if (!data.some((row) => row && typeof row === "object")) {
    return exampleText({ [series]: /** @type {Cell[]} */ (data).map((cell) => cell ?? "NA") }, series);
  }
  const rows = /** @type {Row[]} */ (data);
  const names = columnNames(rows);
  return join([names, ...rows.map((row) => names.map((name) => row[name]))]);
}

/**
 * @param {Uint8Array} bytes
 * @returns {string | undefined} Undefined for a workbook or other binary file.
 */
export function decode(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.subarray(0, 1000).includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
