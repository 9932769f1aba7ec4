// The options where and ignore: which rows and columns of the table to read.

/** @import {Column, Control, Options} from "./types.js" */
import { rows } from "./collections.js";
import { h, newId } from "./dom.js";
import { fieldGroup, singleControl, tickControl } from "./fields.js";

/**
 * One row for each value, since a value such as "Korea, South" may hold any separator.
 * @param {Column[]} columns
 * @param {Options} where
 */
function whereControl(columns, where) {
  const names = columns.map(({ name }) => name);
  /** @param {[string?, any?]} condition */
  const create = ([name, value]) => {
    const column = singleControl("Column", names.length > 0 ? { enum: names } : { type: "string" }, name, {
      unset: "choose",
    });
    const equals = singleControl("Equals", { type: "string" }, value);
    const seen = h("datalist", { id: newId() });
    const suggest = () => {
      const examples = columns.find((one) => one.name === column.get())?.examples ?? [];
      seen.replaceChildren(...examples.map((example) => h("option", { value: example })));
    };
    column.element.addEventListener("input", suggest);
    equals.element.querySelector("input")?.setAttribute("list", seen.id);
    suggest();
    return { column, equals, element: h("div", { class: "entry" }, column.element, equals.element, seen) };
  };
  const items = Object.entries(where).flatMap(([name, values]) =>
    [values].flat().map((value) => create([name, value])),
  );
  const get = () => {
    const given = items.filter(({ column, equals }) => column.get() ?? equals.get());
    const named = [...new Set(given.map(({ column }) => column.get()))];
    const entries = named.map((name) => [
      name ?? "",
      given.filter(({ column }) => column.get() === name).map(({ equals }) => equals.get() ?? ""),
    ]);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return { element: rows("Row filter", items, () => create([])), get };
}

/**
 * @param {Column[]} columns Empty if they are not known.
 * @param {Options} options
 * @returns {Control}
 */
export function selectionControl(columns, options) {
  const where = whereControl(columns, options.where ?? {});
  const names = columns.map(({ name }) => name);
  const ignore = tickControl(names, options.ignore?.length ? options.ignore : undefined);
  const filter = fieldGroup(
    "Keep only the rows where",
    where.element,
    "Add a column twice to keep either of two values.",
  );
  const omitted = fieldGroup("Ignore", ignore.element, "These columns fill no role and raise no warning.");
  const content = h("div", { class: "fields" }, filter, ignore.element.hasChildNodes() && omitted);
  const open = Boolean(where.get() ?? ignore.get());
  return {
    element: h("details", { class: "selection", open }, h("summary", {}, "Leave out rows or columns"), content),
    get: () => ({ where: where.get(), ignore: ignore.get() }),
    find: ([option]) => (option === "where" ? filter : omitted),
  };
}
