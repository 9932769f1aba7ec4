// One result: its sentence, then warnings, figures and tables.

/** @import {Family, Options, Plot, Request, Result, Warning} from "./types.js" */
import { button, disclosure, h } from "./dom.js";
import { downloadButton } from "./download.js";
import { formatCell, words } from "./format.js";
import { csvButton, estimatesTable, tableSection } from "./tables.js";

/**
 * @typedef {object} Context
 * @property {Family} family
 * @property {Request} request
 * @property {(task: "simulate" | "study", request: Request, result: Result) => void} goOn
 */

/**
 * @param {Result} result
 * @param {Context} context
 * @returns {HTMLElement}
 */
export function resultView(result, context) {
  const { family, request } = context;
  const fitted = request.task === "estimate";
  const prefix = fitted ? family.name : `${family.name}-${request.task}`;
  const tables = Object.entries({ ...(result.data && { data: result.data }), ...result.tables });
  const { estimates, warnings = [], plots = [] } = result;
  return h(
    "div",
    { class: "result" },
    h("p", { class: "sentence" }, result.summary),
    warnings.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, warnings.map(warningView)),
    plots.length > 0 &&
      h(
        "div",
        { class: "figures" },
        plots.map((plot) => figureView(plot, prefix)),
      ),
    estimates && [
      h(
        "div",
        { class: "row spread" },
        h("h3", {}, "Estimates"),
        csvButton(`${prefix}-estimates`, () => estimates),
      ),
      estimatesTable(family, estimates, result.meta.level),
    ],
    (tables.length > 0 || fitted) && h("h3", {}, "Tables"),
    tables.map(([name, rows]) => {
      const described = fitted ? family.tables.find((table) => table.name === name) : undefined;
      return tableSection(name, rows, described, prefix, !fitted && (name === "summary" || name === "data"));
    }),
    result.fit && disclosure(["About the fit"], () => [factsView({ method: result.method, ...result.fit })]),
    result.parameters && onwardView(result, context),
  );
}

/** @param {Warning} warning */
function warningView({ code, message, rows }) {
  const where = rows?.length
    ? h("span", { class: "aside" }, `Row${rows.length > 1 ? "s" : ""} ${rows.join(", ")}`)
    : null;
  return h("li", {}, h("strong", {}, `${words(code)}. `), message, where);
}

/**
 * @param {Plot} plot
 * @param {string} prefix
 */
function figureView({ name, title, svg }, prefix) {
  const [, width, height] = svg.match(/viewBox="0 0 ([\d.]+) ([\d.]+)"/) ?? [];
  return h(
    "figure",
    {},
    h("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title, width, height }),
    downloadButton("SVG", `${prefix}-${name}.svg`, () => svg),
  );
}

/**
 * @param {any} value
 * @returns {string}
 */
function formatFact(value) {
  return Array.isArray(value) ? `[${value.map(formatFact).join("; ")}]` : formatCell(value);
}

/** @param {Options} facts */
function factsView(facts) {
  const pairs = Object.entries(facts).flatMap(([name, value]) => [
    h("dt", {}, words(name)),
    h("dd", {}, formatFact(value)),
  ]);
  return h("dl", { class: "facts" }, pairs);
}

/**
 * @param {Result} result
 * @param {Context} context
 */
function onwardView(result, { request, goOn }) {
  return h(
    "div",
    { class: "onward" },
    h("h3", {}, "Go on from this model"),
    h(
      "div",
      { class: "row" },
      button("Simulate from it", () => goOn("simulate", request, result)),
      button("Plan a study with it", () => goOn("study", request, result)),
    ),
  );
}
