// Single inputs, each with its label and help.

/** @import {Control, Schema} from "./types.js" */
import { h, newId, select } from "./dom.js";
import { notation, typesOf } from "./values.js";

/**
 * @param {string} label
 * @param {HTMLElement} input
 * @param {string} [help]
 * @param {boolean} [required]
 */
export function field(label, input, help, required = false) {
  input.id = newId();
  if (help) input.setAttribute("aria-describedby", `${input.id}-help`);
  if (required) input.setAttribute("aria-required", "true");
  return h(
    "div",
    { class: "field" },
    h("label", { for: input.id }, label, required && requiredMark()),
    input,
    help && h("p", { class: "help", id: `${input.id}-help` }, help),
  );
}

export function requiredMark() {
  return h("span", { class: "required" }, " required");
}

/**
 * @param {Schema} schema
 * @param {any} value
 * @returns {[HTMLElement, () => any]}
 */
function choice(schema, value) {
  const values = (schema.enum ?? []).filter((option) => option !== null && option !== "");
  const unset = schema.default === undefined ? "automatic" : `${schema.default} (default)`;
  const others = values.filter((option) => option !== schema.default || option === value);
  const input = select([["", unset], ...others.map((option) => pair(String(option)))], String(value ?? ""));
  return [input, () => values.find((option) => String(option) === input.value)];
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
 * @param {boolean} [required]
 * @returns {Control}
 */
export function singleControl(label, schema, value, required = false) {
  const build = schema.enum ? choice : typesOf(schema).join() === "boolean" ? flag : typed;
  const [input, get] = build(schema, value);
  const element = field(label, input, schema.description, required);
  return { element, get, find: () => element };
}
