/** @import {Family, Form, Options} from "./types.js" */
import { columnPicker } from "./columns.js";
import { objectControl, pathOf, without } from "./controls.js";
import { dataInput } from "./data-input.js";
import { fill, h } from "./dom.js";
import { exampleText, headingsInMessage } from "./text-table.js";

/** The figures are wanted unless the user says not, unlike in the API. */
export const plotsSchema = { type: "boolean", default: true, description: "Draw the figures." };

/**
 * @param {Options | undefined} options As a form gives them.
 * @returns {Options}
 */
export function withPlots(options) {
  const { plots = true, ...rest } = options ?? {};
  return plots ? { ...rest, plots } : rest;
}

/**
 * @param {string} title
 * @param {HTMLElement[]} content
 */
export function step(title, ...content) {
  return h("section", { class: "step" }, h("h3", {}, title), content);
}

/** The options that every family has, in the order shown after a family's own. */
const shared = ["level", "seed", "plots", "tables", "decimal", "date_order", "sheet", "parameters"];

/** @param {Family} family */
function optionsSchema(family) {
  const all = /** @type {Options} */ ({ ...family.options.properties, plots: plotsSchema });
  const own = without(family.options, ["data", "columns", "by", ...shared]);
  const last = shared.filter((name) => name in all).map((name) => [name, all[name]]);
  return { ...own, properties: { ...own.properties, ...Object.fromEntries(last) } };
}

/**
 * @param {Family} family
 * @param {() => void} submit
 * @returns {Form & {open: (file: File | undefined) => void}}
 */
export function estimateForm(family, submit) {
  const schema = optionsSchema(family);
  // What the first example sets is what most users need to.
  const usual = family.examples.find(({ request }) => request.data)?.request;
  const holder = h("div");
  const columns = columnPicker(family);
  const data = dataInput({ onReplace, onFile: submit });
  let options = showOptions({});
  /** The options as an example set them. @type {string | undefined} */
  let borrowed;

  /** @param {Options} values */
  function showOptions(values) {
    const made = objectControl(schema, values, { usual });
    fill(holder, made.element);
    return made;
  }

  function onReplace() {
    // An example's serial interval, say, must not pass unnoticed to the user's own data.
    if (borrowed === undefined) return;
    if (borrowed === JSON.stringify(options.get())) options = showOptions({});
    borrowed = undefined;
    columns.load({});
  }

  const offerColumns = () => columns.offer(data.file() && data.headings());
  data.element.addEventListener("input", offerColumns);

  return {
    element: h("div", {}, step("Data", data.element), step("Columns", columns.element), step("Options", holder)),
    open: data.open,
    load(request) {
      const series = family.layouts[0].columns.find(({ required }) => required)?.name ?? "";
      data.setText(request.data ? exampleText(request.data, series) : "", "example.csv");
      columns.load(request);
      offerColumns();
      options = showOptions(request);
      borrowed = JSON.stringify(options.get());
    },
    request: () => ({
      task: "estimate",
      family: family.name,
      options: JSON.parse(JSON.stringify(withPlots({ ...columns.get(), ...options.get() }))),
      file: data.file(),
    }),
    locate(fault) {
      const path = pathOf(fault.pointer ?? "");
      if (path[0] === "columns" || path[0] === "by") return { field: columns.find(path) };
      if (path[0] in schema.properties) return { field: options.find(path) };
      return fault.row || fault.line || fault.column || path[0] === "data" ? data.locate(fault) : undefined;
    },
    learn({ result, problem }) {
      const seen = headingsInMessage(problem?.detail ?? "");
      if (seen.length > 0) columns.offer(seen);
      if (result?.meta.input) columns.understand(result.meta.input);
    },
  };
}
