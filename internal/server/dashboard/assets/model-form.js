// The forms of simulate and study, which start from a model rather than from data.

/** @import {Control, Family, Form, Options, Schema, Vocabulary} from "./types.js" */
import { objectControl, pathOf, restricted } from "./controls.js";
import { fill, h } from "./dom.js";
import { choicesOf, plotsSchema, step, withPlots } from "./form-parts.js";
import { readOptions } from "./inspector.js";
import { vocabularyOf } from "./vocabulary.js";

/** The estimate options that mean nothing for simulated data. */
const notForRefits = [...readOptions, ..."data columns by where ignore level seed tables plots parameters".split(" ")];

/** @type {Record<string, Schema>} */
const drawing = {
  replicates: { type: "integer", default: 1, description: "How many data sets to draw." },
  seed: { type: "integer", default: 1, description: "The same seed gives the same draws." },
  level: { type: "number", default: 0.95, description: "The level of every interval." },
  first_replicate: { type: "integer", default: 1, description: "The number of the first replicate." },
  plots: plotsSchema,
};

/** @type {Record<"simulate" | "study", Record<string, Schema>>} */
const settings = {
  simulate: {
    output: {
      enum: ["data", "summary"],
      default: "data",
      description: "Every replicate's rows, or their summary at each time.",
    },
  },
  study: { keep_replicates: { type: "boolean", default: false, description: "Also list each replicate's estimates." } },
};

/**
 * @param {Family} family
 * @param {"simulate" | "study"} task
 * @returns {Form}
 */
export function modelForm(family, task) {
  const element = h("div");
  /** @type {Record<string, Control>} */
  let parts = {};
  /** @type {Control} */
  let rest;

  const design = h("div");

  /**
   * @param {Options} request
   * @param {Vocabulary} [vocabulary]
   */
  function load(request, vocabulary = vocabularyOf(family, request)) {
    const scope = { vocabulary, advanced: family.form.advanced };
    const usual = family.form.usual?.filter((path) => path.includes("."));
    parts = { parameters: objectControl(family.parameters, request.parameters ?? {}, { ...scope, usual }) };
    /** @param {Options | undefined} values */
    const showDesign = (values) => {
      const choices = choicesOf(family, { types: parts.parameters.get()?.types });
      parts.design = objectControl(family.design, values ?? {}, { ...scope, choices });
      fill(design, parts.design.element);
    };
    showDesign(request.design);
    if (family.form.choices) parts.parameters.element.oninput = () => showDesign(parts.design.get());
    if (task === "study") {
      const refit = restricted(family.options, (name) => !notForRefits.includes(name));
      parts.estimate = objectControl(refit, request.estimate ?? {}, { ...scope, usual: ["method"] });
    }
    rest = objectControl({ properties: { ...drawing, ...settings[task] } }, request, {
      usual: ["replicates", "output"],
    });
    fill(
      element,
      step("Parameters", parts.parameters.element),
      step("Design", design),
      parts.estimate && step("Each refit", parts.estimate.element),
      step("Replicates", rest.element),
    );
  }

  load(task === "study" ? { replicates: 200 } : {});
  return {
    element,
    load,
    request() {
      const given = Object.entries(parts).map(([name, part]) => [name, part.get()]);
      const options = { family: family.name, ...Object.fromEntries(given.filter(([, value]) => value)), ...rest.get() };
      return { task, family: family.name, options: withPlots(options) };
    },
    locate({ pointer }) {
      if (!pointer) return undefined;
      const path = pathOf(pointer);
      return { field: Object.hasOwn(parts, path[0]) ? parts[path[0]].find(path.slice(1)) : rest.find(path) };
    },
  };
}
