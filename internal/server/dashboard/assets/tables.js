/** @import {Entry, Family, Row, Vocabulary} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { button, disclosure, fill, h } from "./dom.js";
import { downloadButton } from "./download.js";
import { count, formatCell, percent, words } from "./format.js";
import { columnNames, toCsv } from "./text-table.js";
import { plainly, withoutRepeats } from "./vocabulary.js";

const pageSize = 25;

/**
 * A table that shows a page of rows at a time.
 * @template Item
 * @param {string} label
 * @param {HTMLElement[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement[]} cells
 */
export function pagedTable(label, headings, items, cells) {
  const body = h("tbody");
  const position = h("span", { role: "status" });
  const [previous, next] = [button("Previous", () => turn(-1)), button("Next", () => turn(1))];
  let start = 0;
  /** @param {number} pages */
  function turn(pages) {
    const wanted = start + pages * pageSize;
    if (wanted < 0 || (wanted >= items.length && pages > 0)) return;
    start = wanted;
    const page = items.slice(start, start + pageSize);
    fill(
      body,
      page.map((item) => h("tr", {}, cells(item))),
    );
    fill(position, `${start + 1}–${start + page.length} of ${items.length.toLocaleString("en")}`);
    previous.ariaDisabled = String(start === 0);
    next.ariaDisabled = String(start + pageSize >= items.length);
  }
  turn(0);
  const table = h("table", {}, h("thead", {}, h("tr", {}, headings)), body);
  return h(
    "div",
    {},
    h("div", { class: "scroller", role: "region", tabindex: 0, "aria-label": label }, table),
    items.length > pageSize && h("div", { class: "row pager" }, previous, position, next),
  );
}

/**
 * @param {string} label
 * @param {boolean} [numeric]
 * @param {string} [about]
 */
export function heading(label, numeric = false, about = undefined) {
  return h("th", { scope: "col", class: numeric && "number", title: about }, label);
}

/** @param {Child[]} content */
export function numberCell(...content) {
  return h("td", { class: "number" }, content);
}

/**
 * @param {string} fileName
 * @param {() => Row[]} rows
 */
export function csvButton(fileName, rows) {
  // Without the byte-order mark, Excel garbles labels that are not ASCII.
  const marked = (/** @type {string} */ text) => (/[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text);
  return downloadButton("CSV", `${fileName}.csv`, () => marked(toCsv(rows())));
}

/**
 * @param {string} name
 * @param {Row[]} rows
 * @param {object} manner
 * @param {Entry & {columns: Entry[]}} [manner.described]
 * @param {string} manner.prefix Of the file's name.
 * @param {boolean} manner.open
 * @param {Vocabulary} manner.vocabulary
 */
export function tableSection(name, rows, { described, prefix, open, vocabulary }) {
  const shown = withoutRepeats(rows, vocabulary);
  const said = (text = "") => plainly(text, vocabulary);
  const content = () => {
    const names = columnNames(rows);
    const textual = new Set(names.filter((column) => rows.some((row) => typeof row[column] === "string")));
    const about = (/** @type {string} */ column) =>
      said(described?.columns.find((entry) => entry.name === column)?.about);
    return [
      h(
        "div",
        { class: "row spread" },
        h("p", { class: "help" }, said(described?.about)),
        csvButton(`${prefix}-${name}`, () => rows),
      ),
      pagedTable(
        words(name),
        names.map((column) => heading(said(words(column)), !textual.has(column), about(column))),
        shown,
        (row) => names.map((column) => h("td", { class: !textual.has(column) && "number" }, formatCell(row[column]))),
      ),
      described &&
        disclosure(["What the columns mean"], () => [
          h(
            "dl",
            { class: "facts" },
            names.flatMap((column) => [h("dt", {}, words(column)), h("dd", {}, about(column))]),
          ),
        ]),
    ];
  };
  return disclosure([words(name), h("span", { class: "aside" }, count(shown.length, "row"))], content, open);
}

/** @param {Row | undefined} estimate */
export function formatInterval(estimate) {
  const { lower = null, upper = null } = estimate ?? {};
  if (lower === null) return upper === null ? "–" : `up to ${formatCell(upper)}`;
  return upper === null ? `${formatCell(lower)} or more` : `${formatCell(lower)} to ${formatCell(upper)}`;
}

/** @param {Row} estimate */
function intervalKind({ interval }) {
  return interval === "credible" ? "credible" : interval === "predictive" ? "prediction" : "confidence";
}

/** @param {Row} estimate */
function isBounded({ lower, upper }) {
  return lower !== null || upper !== null;
}

/**
 * @param {Row[]} estimates
 * @param {number} level
 * @returns {string} Such as "95% confidence interval", where all are of one kind.
 */
export function intervalHeading(estimates, level) {
  const kinds = new Set(estimates.filter(isBounded).map(intervalKind));
  return [percent(level), ...(kinds.size === 1 ? kinds : []), "interval"].join(" ");
}

const errorHeadings = { std_error: "Std. error", robust_std_error: "Robust error", mc_error: "Monte Carlo error" };

/**
 * @param {Family} family
 * @param {Row[]} estimates
 * @param {number} level
 */
export function estimatesTable(family, estimates, level) {
  const errors = Object.entries(errorHeadings).filter(([name]) =>
    estimates.some((row) => typeof row[name] === "number"),
  );
  const labels = ["Estimate", intervalHeading(estimates, level), ...errors.map(([, label]) => label)];
  /** @param {Row} row */
  const cells = (row) => {
    const about = family.terms.find(({ name }) => name === row.term)?.about;
    const numbers = [
      numberCell(h("strong", {}, formatCell(row.estimate))),
      numberCell(formatInterval(row), isBounded(row) && h("span", { class: "help" }, String(row.interval))),
      ...errors.map(([name]) => numberCell(formatCell(row[name]))),
    ];
    // A phone shows each row as a card, whose cells name themselves.
    for (const [i, cell] of numbers.entries()) cell.dataset.label = cell.textContent === "–" && i > 0 ? "" : labels[i];
    return [h("th", { scope: "row" }, words(String(row.term)), h("span", { class: "help" }, about)), ...numbers];
  };
  const headings = [heading("Term"), ...labels.map((label) => heading(label, true))];
  return h("div", { class: "estimates" }, pagedTable("Estimates", headings, estimates, cells));
}
