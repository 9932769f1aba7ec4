// What the forms of all three tasks share.

/** @import {Family, Options, Scope} from "./types.js" */
import { h } from "./dom.js";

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

/**
 * @param {Family} family
 * @param {{types?: string[], columns?: string[]}} known
 * @returns {Scope["choices"]}
 */
export function choicesOf({ form }, known) {
  return (name) => {
    const source = form.choices?.[name];
    return source && known[source]?.length ? known[source] : undefined;
  };
}
