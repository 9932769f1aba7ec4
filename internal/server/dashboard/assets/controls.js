// Forms for any JSON Schema in the catalogue.

/** @import {Control, Options, Schema} from "./types.js" */
import { button, changed, h } from "./dom.js";
import { requiredMark, singleControl } from "./fields.js";
import { count, words } from "./format.js";

/** Longer lists and maps are edited as JSON. */
const mostItems = 60;

/**
 * @param {string} label
 * @param {Schema} schema
 * @param {any} value
 * @param {boolean} [required]
 * @param {Options} [usual]
 * @returns {Control}
 */
function control(label, schema, value, required = false, usual = {}) {
  const { properties, items, additionalProperties } = schema;
  const short = Object.keys(value ?? {}).length <= mostItems;
  /** @type {Control | undefined} */
  let parts;
  if (properties) parts = objectControl(schema, value ?? {}, { usual, optional: !required });
  else if (items?.properties && short) parts = listControl(label, items, [value ?? []].flat());
  else if (typeof additionalProperties === "object" && short)
    parts = mapControl(label, additionalProperties, value ?? {});
  if (!parts) return singleControl(label, schema, value, required);
  const element = h(
    "fieldset",
    { class: "field" },
    h("legend", {}, label, required && requiredMark()),
    schema.description && h("p", { class: "help" }, schema.description),
    parts.element,
  );
  const { get, find } = parts;
  return { element, get, find: (path) => (path.length > 0 ? find(path) : element) };
}

/**
 * Shows the properties that are required, set or found in a `usual` value, and folds the rest away.
 * @param {Schema} schema
 * @param {Options} value
 * @param {{usual?: Options, optional?: boolean}} [settings]
 * @returns {Control}
 */
export function objectControl(schema, value, { usual = {}, optional = false } = {}) {
  const properties = Object.entries(schema.properties ?? {});
  const required = schema.required ?? [];
  const parts = new Map(
    properties.map(([name, part]) => [
      name,
      control(words(name), part, value[name], !optional && required.includes(name), usual[name]),
    ]),
  );
  const wanted = new Set([...required, ...Object.keys({ ...usual, ...value })]);
  const showAll = parts.size <= 2 || (!optional && wanted.size === 0);
  const shown = [...parts].filter(([name]) => showAll || wanted.has(name)).map(([, part]) => part.element);
  const folded = [...parts.values()].map((part) => part.element).filter((part) => !shown.includes(part));
  const summary = count(folded.length, shown.length > 0 ? "more option" : "option");
  const element = h(
    "div",
    { class: "fields" },
    shown,
    folded.length > 0 && h("details", {}, h("summary", {}, summary), h("div", { class: "fields" }, folded)),
  );
  return {
    element,
    get: () => objectOf([...parts].map(([name, part]) => [name, part.get()])),
    find: ([name, ...rest]) => parts.get(name)?.find(rest) ?? element,
  };
}

/** @param {[string, any][]} entries */
function objectOf(entries) {
  const given = entries.filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/**
 * Rows that can be added and removed.
 * @template {{element: HTMLElement}} Item
 * @param {string} label
 * @param {Item[]} items Kept up to date.
 * @param {() => Item} create
 */
function rows(label, items, create) {
  const list = h("div", { class: "items" });
  const removal = { class: "quiet", "aria-label": `Remove from ${label.toLowerCase()}` };
  /** @param {Item} item */
  const show = (item) => {
    const remove = () => {
      items.splice(items.indexOf(item), 1);
      row.remove();
      add.focus();
      changed(list);
    };
    const row = h("div", { class: "item" }, item.element, button("Remove", remove, removal));
    list.append(row);
  };
  const add = button(`Add to ${label.toLowerCase()}`, () => {
    const item = create();
    items.push(item);
    show(item);
    item.element.querySelector("input")?.focus();
  });
  items.forEach(show);
  return h("div", {}, list, add);
}

/**
 * @param {string} label
 * @param {Schema} schema Of one item.
 * @param {Options[]} values
 * @returns {Control}
 */
function listControl(label, schema, values) {
  const items = values.map((value) => {
    const item = objectControl(schema, value);
    const names = Object.values(value).filter((part) => typeof part === "string");
    if (values.length < 3 || names.length === 0) return item;
    return { ...item, element: h("details", {}, h("summary", {}, names.join(" · ")), item.element) };
  });
  const element = rows(label, items, () => objectControl(schema, {}));
  const given = () => items.filter((item) => item.get() !== undefined);
  return {
    element,
    get: () => (given().length > 0 ? given().map((item) => item.get()) : undefined),
    find: ([index, ...rest]) => given()[Number(index)]?.find(rest) ?? element,
  };
}

/**
 * @param {string} label
 * @param {Schema} schema Of one value.
 * @param {Options} entries
 * @returns {Control}
 */
function mapControl(label, schema, entries) {
  /** @param {[string?, any?]} entry */
  const create = ([name, value]) => {
    const key = singleControl("Name", { type: "string" }, name);
    const part = control("Value", schema, value);
    return { key, part, element: h("div", { class: "entry" }, key.element, part.element) };
  };
  const items = Object.entries(entries).map(create);
  const element = rows(label, items, () => create([]));
  const get = () => {
    // A half-filled row is sent, so that the service says what it lacks.
    const given = items.filter(({ key, part }) => key.get() !== undefined || part.get() !== undefined);
    return objectOf(given.map(({ key, part }) => [key.get() ?? "", part.get() ?? null]));
  };
  return {
    element,
    get,
    find: ([name, ...rest]) => items.find(({ key }) => key.get() === name)?.part.find(rest) ?? element,
  };
}

/**
 * @param {Schema} schema
 * @param {string[]} names
 * @returns {Schema} The schema without those properties.
 */
export function without(schema, names) {
  const kept = Object.entries(schema.properties ?? {}).filter(([name]) => !names.includes(name));
  return { ...schema, properties: Object.fromEntries(kept) };
}

/** @param {string} pointer A JSON pointer. */
export function pathOf(pointer) {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}
