// Shows how the columns were understood, and lets the user say otherwise.

/** @import {Family, Input, Layout, Options} from "./types.js" */
import { fill, h, select } from "./dom.js";
import { field, pair } from "./fields.js";
import { count, words } from "./format.js";

/** The service's word for a role that no column fills. */
const noColumn = "none";

/** @param {Family} family */
export function columnPicker(family) {
  const element = h("div", { class: "fields columns" });
  let layout = family.layouts[0];
  /** The columns that the user has named, by role. @type {Record<string, string>} */
  let chosen = {};
  /** @type {string[]} */
  let by = [];
  /** The table's columns: undefined without data, and empty if they are not known. @type {string[] | undefined} */
  let names;
  /** @type {Input | undefined} */
  let understood;
  /** @type {Map<string, HTMLElement>} */
  const fields = new Map();

  function layoutField() {
    const input = select(
      family.layouts.map(({ name }) => [name, words(name.replaceAll("-", "_"))]),
      layout.name,
    );
    input.onchange = () => {
      layout = family.layouts[input.selectedIndex];
      const roles = layout.columns.map(({ name }) => name);
      chosen = Object.fromEntries(Object.entries(chosen).filter(([role]) => roles.includes(role)));
      draw();
      element.querySelector("select")?.focus();
    };
    return field("Kind of table", input, layout.about);
  }

  /** @param {Layout["columns"][number]} role */
  function roleField({ name, about, required }) {
    const found = understood?.columns[name];
    const settled = understood?.layout === layout.name && !chosen[name];
    const automatic = !settled ? "automatic" : found ? `${found} (found)` : "none found";
    const others = [...new Set([...(names ?? []), required ? [] : noColumn, chosen[name] ?? []].flat())];
    const input = names?.length
      ? select([["", automatic], ...others.map(pair)], chosen[name] ?? "")
      : h("input", { type: "text", placeholder: "automatic", value: chosen[name] });
    input.name = name;
    input.oninput = () => {
      if (input.value) chosen[name] = input.value;
      else delete chosen[name];
    };
    const made = field(words(name), input, about, required);
    fields.set(name, made);
    return made;
  }

  function groupField() {
    const help = "Fit each region, site or other group by itself.";
    if (names?.length === 0) {
      const input = h("input", { type: "text", placeholder: "a column's name", value: by.join(", ") });
      input.oninput = () => {
        by = input.value.split(/\s*,\s*/).filter(Boolean);
      };
      return field("Group by", input, help);
    }
    const used = Object.values(understood?.columns ?? {});
    const boxes = [...new Set([...(names ?? []), ...by])]
      .filter((name) => by.includes(name) || !used.includes(name))
      .map((name) => {
        const box = h("input", { type: "checkbox", name: "by", value: name, checked: by.includes(name) });
        box.oninput = () => {
          by = box.checked ? [...by, name] : by.filter((other) => other !== name);
        };
        return h("label", {}, box, name);
      });
    const legend = [h("legend", {}, "Group by"), h("p", { class: "help" }, help)];
    return boxes.length > 0 ? h("fieldset", { class: "field groups" }, legend, boxes) : undefined;
  }

  function draw() {
    fields.clear();
    const kinds = family.layouts.length > 1 && layoutField();
    if (!names) {
      const needs = layout.columns.flatMap(({ name, about, required }) => [
        h("dt", {}, name),
        h("dd", {}, about, !required && " Optional."),
      ]);
      return fill(element, kinds, h("dl", { class: "needs" }, needs));
    }
    const ignored = understood?.ignored.filter((name) => !by.includes(name)) ?? [];
    const groups = groupField();
    if (groups) fields.set("/by", groups);
    fill(
      element,
      understood &&
        h(
          "p",
          { class: "understood" },
          `Read ${count(understood.rows, "row")}.`,
          ignored.length > 0 && ` Not used: ${ignored.join(", ")}.`,
        ),
      kinds,
      layout.columns.map(roleField),
      groups,
    );
  }

  draw();
  return {
    element,
    /** @returns {Options} */
    get: () => ({
      columns: names && Object.keys(chosen).length > 0 ? { ...chosen } : undefined,
      by: names && by.length > 0 ? by : undefined,
    }),
    /** @param {Options} options */
    load(options) {
      [chosen, by, understood] = [{ ...options.columns }, [options.by ?? []].flat(), undefined];
      draw();
    },
    /** @param {string[] | undefined} found The columns of data that the service has not understood yet. */
    offer(found) {
      [names, understood] = [found, undefined];
      draw();
    },
    /** @param {Input} input */
    understand(input) {
      understood = input;
      layout = family.layouts.find(({ name }) => name === input.layout) ?? layout;
      names = [...new Set([...Object.values(input.columns), ...input.ignored, ...by])];
      draw();
    },
    /** @param {string[]} path Of columns or by. */
    find([option, role]) {
      const holds = (/** @type {Layout} */ { columns }) => columns.some(({ name }) => name === role);
      if (option === "columns" && !holds(layout) && family.layouts.some(holds)) {
        layout = family.layouts.find(holds) ?? layout;
        draw();
      }
      return fields.get(option === "by" ? "/by" : role) ?? element;
    },
  };
}
