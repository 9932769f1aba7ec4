// The inputs of lists and maps.

/** @import {Control, Options, Schema} from "./types.js" */
import { button, changed, focusInput, h } from "./dom.js";
import { singleControl } from "./fields.js";

/**
 * Rows that can be added and removed.
 * @template {{element: HTMLElement}} Item
 * @param {string} label
 * @param {Item[]} items Kept up to date.
 * @param {() => Item} create
 */
export function rows(label, items, create) {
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
    const row = h(
      "div",
      { class: "item" },
      item.element,
      button(item.element.matches(".entry") ? "Remove" : removal["aria-label"], remove, removal),
    );
    list.append(row);
  };
  const add = button(`Add to ${label.toLowerCase()}`, () => {
    const item = create();
    items.push(item);
    show(item);
    focusInput(item.element);
  });
  items.forEach(show);
  return h("div", { class: "rows" }, list, add);
}

/**
 * @param {string} label
 * @param {Options[] | undefined} values
 * @param {(value: Options) => Control} create
 * @param {boolean} [inherits] Left out, the list is the request's own, so an empty one has a meaning.
 * @returns {Control}
 */
export function listControl(label, values, create, inherits = false) {
  const items = (values ?? []).map((value, _, all) => {
    const item = create(value);
    const names = Object.values(value).filter((part) => typeof part === "string");
    if (all.length < 3 || names.length === 0) return item;
    return { ...item, element: h("details", {}, h("summary", {}, names.join(" · ")), item.element) };
  });
  const element = rows(label, items, () => create({}));
  const none = h("input", { type: "checkbox", checked: values?.length === 0 });
  if (inherits) element.append(h("label", { class: "tick none" }, none, "None here"));
  const given = () => items.filter((item) => item.get() !== undefined);
  return {
    element,
    get: () => (given().length > 0 || (inherits && none.checked) ? given().map((item) => item.get()) : undefined),
    find: ([index, ...rest]) => given()[Number(index)]?.find(rest) ?? element,
  };
}

/** @param {[string, any][]} entries */
function objectOf(entries) {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/**
 * @param {string} label
 * @param {Schema} keySchema
 * @param {Options} entries
 * @param {(value: any) => Control} createValue
 * @returns {Control}
 */
export function mapControl(label, keySchema, entries, createValue) {
  /** @param {[string?, any?]} entry */
  const create = ([name, value]) => {
    const [key, part] = [singleControl("Name", keySchema, name, { unset: "choose" }), createValue(value)];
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
 * A number for each of some known names.
 * @param {string[]} names
 * @param {Schema} schema Of one number.
 * @param {Options} entries
 * @returns {Control}
 */
export function tallyControl(names, schema, entries) {
  const given = new Map(Object.entries(entries));
  const parts = new Map(
    [...names, ...given.keys()].map((name) => [name, singleControl(name, schema, given.get(name))]),
  );
  const element = h(
    "div",
    { class: "fields tally" },
    [...parts.values()].map((part) => part.element),
  );
  return {
    element,
    get: () => objectOf([...parts].flatMap(([name, part]) => (part.get() === undefined ? [] : [[name, part.get()]]))),
    find: ([name]) => parts.get(name)?.element ?? element,
  };
}
