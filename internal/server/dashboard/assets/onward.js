// Turns a fit into the start of a simulation or a study.

/** @import {Family, Options, Request, Result, Schema} from "./types.js" */
import { examplesOf } from "./api.js";
import { typesOf } from "./values.js";

/**
 * @param {Family} family
 * @param {"simulate" | "study"} task
 * @param {Request} fitted
 * @param {Result} result
 * @returns {Options}
 */
export function requestFromFit(family, task, { options }, result) {
  const parameters = result.parameters ?? {};
  /** @param {Options} request */
  const likeness = (request) =>
    Object.keys(request.parameters).reduce((sum, name) => sum + (name in parameters ? 1 : -1), 0);
  const examples = examplesOf(family, task).map(({ request }) => request);
  // An example's other fields may depend on an object that is not borrowed, so one with none suits best.
  const objects = (/** @type {Options} */ { design }) =>
    Object.keys(design).filter((name) => family.design.properties?.[name]?.properties).length;
  const example = examples.sort((a, b) => likeness(b) - likeness(a) || objects(a) - objects(b))[0] ?? {};

  const design = Object.entries(family.design.properties ?? {}).map(([name, schema]) => {
    const required = family.design.required?.includes(name) ?? false;
    const suggested = suggestion(example.design?.[name], schema, required, parameters);
    // A list or a choice that the example does without is an alternative to something that it has.
    const clashes = suggested === undefined && (schema.items || schema.enum);
    const alike = typesOf(family.options.properties?.[name] ?? {}).join() === typesOf(schema).join();
    return [name, clashes ? undefined : ((alike ? options[name] : undefined) ?? suggested)];
  });
  // The options that matter to a refit are those that the family's own studies set.
  const refit = ["method", ...examples.flatMap(({ estimate }) => Object.keys(estimate ?? {}))];
  const request = {
    parameters,
    design: Object.fromEntries(design),
    estimate: Object.fromEntries(refit.map((name) => [name, options[name]])),
    replicates: example.replicates,
    output: example.output,
    level: options.level,
  };
  return JSON.parse(JSON.stringify(request));
}

/**
 * Borrows the size of an example's design but not its story, such as a change of rate on some day.
 * @param {any} value
 * @param {Schema} schema
 * @param {boolean} required
 * @param {Options} parameters
 */
function suggestion(value, schema, required, parameters) {
  if (!required && (schema.default !== undefined || schema.properties || schema.items?.properties)) return undefined;
  if (!value || typeof schema.additionalProperties !== "object") return value;
  // Counts by name must use this model's names.
  const names = labelsIn(parameters);
  return Object.keys(value).every((name) => names.includes(name)) ? value : { [names[0]]: Object.values(value)[0] };
}

/**
 * @param {any} value
 * @returns {string[]}
 */
function labelsIn(value) {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(labelsIn) : [];
}
