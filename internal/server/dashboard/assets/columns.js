// Shows how the columns were understood, and lets the user say otherwise.

/** @import {Candidate, Column, Family, Input, Layout, Options} from "./types.js" */
import { fill, focusInput, h, keepingFocus, select } from "./dom.js";
import { field, pair } from "./fields.js";
import { count, words } from "./format.js";
import { selectionControl } from "./selection.js";

/** The service's word for a role that no column fills. */
const noColumn = "none";
/** The choice that turns a list of columns into a line of text. No heading begins with a space. */
const typeInstead = " typed";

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
  /** @type {Column[]} */
  let columns = [];
  let selection = selectionControl(columns, {});
  /** The roles whose columns are typed. @type {Set<string>} */
  const typed = new Set();
  /** @type {Input | undefined} */
  let understood;
  /** How the table would be read, until a run has shown it. @type {Candidate | undefined} */
  let expected;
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
    const found = (understood ?? expected)?.columns[name];
    const settled = (understood ?? expected)?.layout === layout.name && !chosen[name];
    const automatic = !settled ? "automatic" : found ? `${found} (found)` : "none found";
    const others = [...new Set([...(names ?? []), required ? [] : noColumn, chosen[name] ?? []].flat())];
    const input =
      names?.length && !typed.has(name)
        ? select([["", automatic], ...others.map(pair), [typeInstead, "several, joined by +…"]], chosen[name] ?? "")
        : h("input", {
            type: "text",
            placeholder: typed.has(name) ? "such as year+week" : "automatic",
            value: chosen[name],
          });
    input.name = name;
    input.oninput = () => {
      if (input.value && input.value !== typeInstead) chosen[name] = input.value;
      else delete chosen[name];
      if (input.value !== typeInstead) return;
      typed.add(name);
      draw();
      focusInput(fields.get(name) ?? element);
    };
    const made = field(words(name), input, about, { required });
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
        return h("label", { class: "tick" }, box, name);
      });
    const legend = [h("legend", {}, "Group by"), h("p", { class: "help" }, help)];
    return boxes.length > 0 ? h("fieldset", { class: "field groups" }, legend, boxes) : undefined;
  }

  function draw() {
    keepingFocus(element, drawFields);
  }

  /** @param {Column[]} seen Added to those known, which keep their examples. */
  function learn(seen) {
    // An inspection has the table's own order, and the examples.
    const all = seen[0]?.kind ? [...seen, ...columns] : [...columns, ...seen];
    const known = new Map(all.map((column) => [column.name, column]));
    for (const column of all.reverse()) known.set(column.name, column);
    columns = [...known.values()];
    names = [...known.keys()];
  }

  function drawFields() {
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
    const wasOpen = selection.element.hasAttribute("open");
    selection = selectionControl(columns, selection.get());
    if (wasOpen) selection.element.setAttribute("open", "");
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
      selection.element,
    );
  }

  draw();
  return {
    element,
    /** @returns {Options} */
    get: () => ({
      columns: names && Object.keys(chosen).length > 0 ? { ...chosen } : undefined,
      by: names && by.length > 0 ? by : undefined,
      ...(names && selection.get()),
    }),
    names: () => names,
    /** @param {Options} options */
    load(options) {
      [chosen, by, understood] = [{ ...options.columns }, [options.by ?? []].flat(), undefined];
      selection = selectionControl(columns, options);
      typed.clear();
      draw();
    },
    /** @param {boolean} hasData The table has changed, or gone. */
    forget(hasData) {
      [names, columns, understood, expected] = [hasData ? [] : undefined, [], undefined, undefined];
      draw();
    },
    /**
     * @param {Column[]} seen
     * @param {Candidate} [likely]
     */
    offer(seen, likely) {
      learn(seen);
      expected = likely;
      const settled = understood || Object.keys(chosen).length > 0;
      if (!settled) layout = family.layouts.find(({ name }) => name === likely?.layout) ?? layout;
      // A refusal's marks and links hold on to the fields as they are.
      if (!element.querySelector(".invalid")) draw();
    },
    /** @param {Input} input */
    understand(input) {
      understood = input;
      layout = family.layouts.find(({ name }) => name === input.layout) ?? layout;
      const seen = [...Object.values(input.columns), ...input.ignored, ...by];
      learn(seen.map((name) => ({ name, kind: "", examples: [] })));
      draw();
    },
    /** @param {string[]} path Of columns, by, where or ignore. */
    find([option, role]) {
      if (option === "where" || option === "ignore") return selection.find([option]);
      const holds = (/** @type {Layout} */ { columns }) => columns.some(({ name }) => name === role);
      if (option === "columns" && !holds(layout) && family.layouts.some(holds)) {
        layout = family.layouts.find(holds) ?? layout;
        draw();
      }
      return fields.get(option === "by" ? "/by" : role) ?? element;
    },
  };
}
