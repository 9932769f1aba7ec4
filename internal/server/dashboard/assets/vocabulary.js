// Says R for theta, and the like, until the user turns to the advanced options, where the two can differ.

/** @import {Family, Options, Result, Row, Vocabulary} from "./types.js" */
import { fill, h } from "./dom.js";

/**
 * @param {Family} family
 * @param {Options} options Of a fit, a simulation or a study.
 * @returns {Vocabulary}
 */
export function vocabularyOf({ form }, options) {
  const given = Object.keys({ ...options, ...options.parameters, ...options.estimate });
  return { symbols: form.plain ?? {}, plain: !given.some((name) => form.advanced?.includes(name)) };
}

/**
 * @param {string} text From the catalogue, and never the user's.
 * @param {Vocabulary | undefined} vocabulary
 */
export function plainly(text, vocabulary) {
  if (!vocabulary?.plain) return text;
  const { symbols } = vocabulary;
  return text.replace(/\w+/g, (word) =>
    Object.hasOwn(symbols, word.toLowerCase()) ? symbols[word.toLowerCase()] : word,
  );
}

/**
 * Text that `speakExactly` can turn back.
 * @param {string} text
 * @param {Vocabulary | undefined} vocabulary
 */
export function phrase(text, vocabulary) {
  const plain = plainly(text, vocabulary);
  return plain === text ? text : h("span", { "data-exact": text }, plain);
}

/**
 * @param {Vocabulary | undefined} vocabulary
 * @param {HTMLElement | null} form
 */
export function speakExactly(vocabulary, form) {
  if (vocabulary) vocabulary.plain = false;
  for (const text of form?.querySelectorAll("[data-exact]") ?? []) fill(text, text.getAttribute("data-exact"));
}

/**
 * Leaves out the rows of a symbol that only repeats another term.
 * @param {Result["estimates"]} rows
 * @param {Vocabulary} vocabulary
 * @returns {Row[]}
 */
export function withoutRepeats(rows = [], { plain, symbols }) {
  return plain ? rows.filter(({ term }) => !Object.hasOwn(symbols, String(term))) : rows;
}
