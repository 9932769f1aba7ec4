/** @import {EstimateForm, Family, Inspection, Journeys, Options} from "./types.js" */
import { columnPicker } from "./columns.js";
import { firstSteps, objectControl, pathOf, restricted } from "./controls.js";
import { dataInput } from "./data-input.js";
import { button, fill, h, keepingFocus, withNames } from "./dom.js";
import { choicesOf, plotsSchema, step, withPlots } from "./form-parts.js";
import { inspector, readOptions } from "./inspector.js";
import { exampleText } from "./text-table.js";
import { vocabularyOf } from "./vocabulary.js";

/** The options that are set beside the table's columns. */
const aboutColumns = ["columns", "by", "where", "ignore"];
/** The other options that every family has, in the order shown after a family's own. */
const shared = ["level", "seed", "plots", "tables", ...readOptions, "parameters"];

/** @param {Family} family */
function optionsSchema(family) {
  const all = /** @type {Options} */ ({ ...family.options.properties, plots: plotsSchema });
  const own = restricted(family.options, (name) => !["data", ...aboutColumns, ...shared].includes(name));
  const last = shared.filter((name) => name in all).map((name) => [name, all[name]]);
  return { ...own, properties: { ...own.properties, ...Object.fromEntries(last) } };
}

/**
 * Unless the family says otherwise, what its first example sets is what most users need to.
 * @param {Family} family
 */
function usualOptions({ form, examples }) {
  return form.usual ?? Object.keys(examples.find(({ request }) => request.data)?.request ?? {});
}

/**
 * @param {Family} family
 * @param {() => void} submit
 * @param {Journeys} journeys
 * @returns {EstimateForm}
 */
export function estimateForm(family, submit, journeys) {
  const schema = optionsSchema(family);
  const suggested = family.form.suggested ?? {};
  const [holder, seems] = [h("div"), h("div", { class: "seems", role: "status" })];
  const columns = columnPicker(family);
  const data = dataInput({ onReplace, onFile: submit });
  /** The model's types, once a fit has shown them. @type {string[] | undefined} */
  let types;
  /** The options that this table cannot do without. @type {string[]} */
  let needs = [];
  let options = showOptions(suggested);
  /** The options as an example set them. @type {string | undefined} */
  let borrowed;
  /** The table last handed over from elsewhere on the page. @type {File | undefined} */
  let taken;

  /** @param {Options} values */
  function showOptions(values) {
    const required = firstSteps(needs);
    const made = objectControl({ ...schema, required }, values, {
      usual: [...needs, ...usualOptions(family)],
      advanced: family.form.advanced,
      vocabulary: vocabularyOf(family, values),
      choices: choicesOf(family, { types, columns: columns.names() }),
    });
    keepingFocus(holder, () => fill(holder, made.element));
    return made;
  }

  function isBorrowed() {
    return borrowed === JSON.stringify(options.get() ?? {});
  }

  function onReplace() {
    [types, needs] = [undefined, []];
    // An example's serial interval, say, must not pass unnoticed to the user's own data.
    options = showOptions(isBorrowed() ? suggested : (options.get() ?? {}));
    if (borrowed !== undefined) columns.load({});
    borrowed = undefined;
  }

  /** @param {Inspection} inspection */
  function showInspection({ columns: seen, candidates }) {
    const [best, own] = [candidates[0], candidates.find((candidate) => candidate.family === family.name)];
    columns.offer(seen, own);
    if (!best) return;
    const other = journeys.family(best.family);
    fill(seems, h("p", { class: "help" }, "This looks like: ", withNames(best.reading)));
    if (best !== own) seems.append(button(`Ask instead: ${other.question}`, () => askInstead(best), { class: "link" }));
  }

  /** @type {EstimateForm["askInstead"]} */
  function askInstead(candidate) {
    const file = data.file();
    const { by, where, ignore } = columns.get();
    const reading = Object.entries(options.get() ?? {}).filter(([name]) => readOptions.includes(name));
    const kept = { by, where, ignore, ...Object.fromEntries(reading) };
    if (file) journeys.ask(candidate.family, { file, options: JSON.parse(JSON.stringify(kept)), candidate });
  }

  const inspect = inspector(({ inspection }) => inspection && showInspection(inspection));
  function onData() {
    fill(seems);
    columns.forget(Boolean(data.file()));
    inspect(data.file(), options.get() ?? {});
  }
  data.element.addEventListener("input", onData);
  holder.addEventListener("change", () => inspect(data.file(), options.get() ?? {}));

  /** @type {EstimateForm["locate"]} */
  function locate(fault) {
    const path = pathOf(fault.pointer ?? "");
    if (aboutColumns.includes(path[0])) return { field: columns.find(path) };
    if (path[0] in schema.properties) return { field: options.find(path) };
    return fault.row || fault.line || fault.column || path[0] === "data" ? data.locate(fault) : undefined;
  }

  return {
    element: h("div", {}, step("Data", data.element, seems), step("Columns", columns.element), step("Options", holder)),
    open: data.open,
    paste: data.paste,
    askInstead,
    locate,
    load(request) {
      const series = family.layouts[0].columns.find(({ required }) => required)?.name ?? "";
      data.setText(request.data ? exampleText(request.data, series) : "", "example.csv");
      [types, needs, taken] = [request.parameters?.types, [], undefined];
      columns.load(request);
      options = showOptions(request);
      borrowed = JSON.stringify(options.get() ?? {});
      onData();
    },
    async take({ file, options: given, candidate }) {
      await data.read(file);
      needs = candidate?.needs ?? [];
      // Another table's options must not pass unnoticed to this one. Those that it needs are shown before it runs.
      const kept = Object.entries(options.get() ?? {}).filter(
        ([name]) => file === taken || firstSteps(needs).includes(name),
      );
      if (file !== taken) columns.load(given);
      taken = file;
      options = showOptions({ ...suggested, ...Object.fromEntries(kept), ...given });
      onData();
      return needs.filter((path) => !(firstSteps([path])[0] in given));
    },
    adopt(given) {
      if (borrowed !== undefined) {
        data.setText("", "");
        onReplace();
        onData();
      }
      options = showOptions({ ...options.get(), ...given });
    },
    request: () => ({
      task: "estimate",
      family: family.name,
      options: JSON.parse(JSON.stringify(withPlots({ ...columns.get(), ...options.get() }))),
      file: data.file(),
    }),
    learn({ result, problem }) {
      const fitted = result?.groups?.find((group) => group.result)?.result ?? result;
      const input = result?.meta.input ?? fitted?.meta.input;
      if (problem?.columns) columns.offer(problem.columns.map((name) => ({ name, kind: "", examples: [] })));
      if (input) columns.understand(input);
      const found = fitted?.parameters?.types;
      if (!found || JSON.stringify(found) === JSON.stringify(types)) return;
      const untouched = isBorrowed();
      types = found;
      options = showOptions(options.get() ?? {});
      if (untouched) borrowed = JSON.stringify(options.get() ?? {});
    },
  };
}
