// Single inputs, each with its label and help.

/** @import {Control, Schema, Vocabulary} from "./types.js" */
import { h, newId, select } from "./dom.js";
import { notation, typesOf } from "./values.js";
import { phrase } from "./vocabulary.js";

/** @typedef {{required?: boolean, unset?: string, vocabulary?: Vocabulary}} Manner `unset` names the empty choice. */

/**
 * @param {string} label
 * @param {HTMLElement} input
 * @param {string} [help]
 * @param {Manner} [manner]
 */
export function field(label, input, help, { required, vocabulary } = {}) {
  input.id = newId();
  if (help) input.setAttribute("aria-describedby", `${input.id}-help`);
  if (required) input.setAttribute("aria-required", "true");
  return h(
    "div",
    { class: "field" },
    h("label", { for: input.id }, phrase(label, vocabulary), required && requiredMark()),
    input,
    help && h("p", { class: "help", id: `${input.id}-help` }, phrase(help, vocabulary)),
  );
}

/**
 * @param {string} label
 * @param {HTMLElement} inputs
 * @param {string} [help]
 * @param {Manner} [manner]
 */
export function fieldGroup(label, inputs, help, { required, vocabulary } = {}) {
  return h(
    "fieldset",
    { class: "field" },
    h("legend", {}, label, required && requiredMark()),
    help && h("p", { class: "help" }, phrase(help, vocabulary)),
    inputs,
  );
}

function requiredMark() {
  return h("span", { class: "required" }, " required");
}

/**
 * @param {Schema} schema
 * @param {any} value
 * @param {Manner} manner
 * @returns {[HTMLElement, () => any]}
 */
function choice(schema, value, { required, unset = required ? "choose" : "default" }) {
  // A value that is not among the choices stays, for the service to explain.
  const values = [...new Set([...(schema.enum ?? [true, false]), value ?? ""])].filter(
    (one) => one !== null && one !== "",
  );
  const shown = (/** @type {any} */ option) => (option === true ? "yes" : option === false ? "no" : String(option));
  const others = values.filter((option) => option !== schema.default || option === value);
  const first = schema.default === undefined ? unset : `${schema.default} (default)`;
  const input = select([["", first], ...others.map((option) => pair(shown(option)))], shown(value ?? ""));
  return [input, () => values.find((option) => shown(option) === input.value)];
}

/**
 * A list that holds some of a few known names.
 * @param {string[]} names
 * @param {any} value
 * @param {(name: string) => string} [label]
 * @returns {Control}
 */
export function tickControl(names, value, label = String) {
  const given = [value ?? []].flat();
  const boxes = [...new Set([...names, ...given])].map((name) =>
    h("input", { type: "checkbox", value: name, checked: given.includes(name) }),
  );
  const element = h(
    "div",
    {},
    boxes.map((box) => h("label", { class: "tick" }, box, label(box.value))),
  );
  const get = () => {
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    return ticked.length > 0 || value?.length === 0 ? ticked : undefined;
  };
  return { element, get, find: () => element };
}

/**
 * @param {string} text
 * @returns {[string, string]}
 */
export function pair(text) {
  return [text, text];
}

/**
 * @param {Schema} schema
 * @param {any} value
 * @returns {[HTMLElement, () => any]}
 */
function flag(schema, value) {
  const usual = schema.default ?? false;
  const input = h("input", { type: "checkbox", checked: Boolean(value ?? usual) });
  return [input, () => (input.checked === usual ? undefined : input.checked)];
}

/**
 * @param {Schema} schema
 * @param {any} value
 * @returns {[HTMLElement, () => any]}
 */
function typed(schema, value) {
  const { write, read, hint, lines } = notation(schema);
  const placeholder = schema.default === undefined ? hint : write(schema.default);
  const attributes = { placeholder, spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  const input = lines
    ? h("textarea", { ...attributes, rows: 4, wrap: "off" })
    : h("input", { ...attributes, type: "text", class: hint && "list" });
  input.value = value === undefined || value === null ? "" : write(value);
  const loaded = input.value;
  const get = () => {
    // An untouched value goes back as it came, even a label with a comma in it.
    if (input.value === loaded) return value ?? undefined;
    return input.value.trim() === "" ? undefined : read(input.value.trim());
  };
  return [input, get];
}

/**
 * @param {string} label
 * @param {Schema} schema
 * @param {any} value
 * @param {Manner} [manner]
 * @returns {Control}
 */
export function singleControl(label, schema, value, manner = {}) {
  const boolean = typesOf(schema).join() === "boolean";
  // A box cannot say both "no" and "as usual" unless the usual value is known.
  const build = boolean && schema.default !== undefined ? flag : boolean || schema.enum ? choice : typed;
  const [input, get] = build(schema, value, manner);
  const element = field(label, input, schema.description, manner);
  return { element, get, find: () => element };
}
