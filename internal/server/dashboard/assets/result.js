// One result: its sentence, then warnings, figures and tables.

/** @import {Family, Input, Journeys, Options, Plot, Request, Result, Vocabulary} from "./types.js" */
import { button, disclosure, h, withNames } from "./dom.js";
import { downloadButton } from "./download.js";
import { formatCell, words } from "./format.js";
import { csvButton, estimatesTable, tableSection } from "./tables.js";
import { plainly, withoutRepeats } from "./vocabulary.js";
import { warningsView } from "./warnings.js";

/**
 * @typedef {object} Context
 * @property {Family} family
 * @property {Request} request
 * @property {Journeys} journeys
 * @property {Vocabulary} vocabulary
 */

/**
 * @param {Result} result
 * @param {Context} context
 * @returns {HTMLElement}
 */
export function resultView(result, context) {
  const { family, request, vocabulary } = context;
  const fitted = request.task === "estimate";
  const prefix = fitted ? family.name : `${family.name}-${request.task}`;
  const tables = Object.entries({ ...(result.data && { data: result.data }), ...result.tables });
  const { estimates, warnings = [], plots = [] } = result;
  return h(
    "div",
    { class: "result" },
    h("p", { class: "sentence" }, result.summary),
    readingView(result.meta.input),
    warningsView(warnings),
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
      estimatesTable(family, withoutRepeats(estimates, vocabulary), result.meta.level),
    ],
    (tables.length > 0 || fitted) && h("h3", {}, "Tables"),
    tables.map(([name, rows]) => {
      const described = fitted ? family.tables.find((table) => table.name === name) : undefined;
      // A table that bears an option's name, such as scenarios, is what that option asked for.
      const open = fitted ? Array.isArray(request.options[name]) : name === "summary" || name === "data";
      return tableSection(name, rows, { described, prefix, open, vocabulary });
    }),
    result.fit &&
      disclosure(["About the fit"], () => [factsView({ method: result.method, ...result.fit }, vocabulary)]),
    onwardView(result, context),
  );
}

/** @param {Input | undefined} input */
export function readingView(input) {
  return input?.reading && h("p", { class: "reading" }, h("strong", {}, "Read as: "), withNames(input.reading));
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
  if (Array.isArray(value)) return `[${value.map(formatFact).join("; ")}]`;
  if (!value || typeof value !== "object") return formatCell(value);
  const parts = Object.entries(value).map(([name, part]) => `${words(name)}: ${formatFact(part)}`);
  return parts.join("; ");
}

/**
 * @param {Options} facts
 * @param {Vocabulary} vocabulary
 */
function factsView(facts, vocabulary) {
  const pairs = Object.entries(facts).flatMap(([name, value]) => [
    h("dt", {}, plainly(words(name), vocabulary)),
    h("dd", {}, formatFact(value)),
  ]);
  return h("dl", { class: "facts" }, pairs);
}

/**
 * @param {Result} result
 * @param {Context} context
 */
function onwardView(result, { family, request, journeys }) {
  // An object in fit that bears the name of another family's option is meant for that option.
  const objects = Object.entries(result.fit ?? {}).filter(([, value]) => value?.constructor === Object);
  const carried = objects.flatMap(([name, value]) =>
    journeys.families
      .filter((other) => other !== family && other.options.properties?.[name]?.properties)
      .map((other) =>
        button(`Use this ${words(name).toLowerCase()}: ${other.question}`, () =>
          journeys.carry(other, { [name]: value }),
        ),
      ),
  );
  const modelled = result.parameters
    ? [
        button("Simulate from it", () => journeys.goOn("simulate", request, result)),
        button("Plan a study with it", () => journeys.goOn("study", request, result)),
      ]
    : [];
  const ways = [...carried, ...modelled];
  return (
    ways.length > 0 &&
    h("div", { class: "onward" }, h("h3", {}, "Go on from this model"), h("div", { class: "row" }, ways))
  );
}
