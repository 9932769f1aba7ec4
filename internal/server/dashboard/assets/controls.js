// Forms for any JSON Schema in the catalogue.

/** @import {Control, Options, Schema, Scope} from "./types.js" */
import { listControl, mapControl, tallyControl } from "./collections.js";
import { h } from "./dom.js";
import { fieldGroup, singleControl, tickControl } from "./fields.js";
import { count, words } from "./format.js";
import { isNumeric } from "./values.js";
import { speakExactly } from "./vocabulary.js";

/** Longer lists and maps are edited as JSON. */
const mostItems = 60;
/** An item of a list shows this many fields without folding any. */
const mostInItem = 6;

/**
 * @param {string} name
 * @param {Schema} schema
 * @param {any} value
 * @param {Scope} scope
 * @param {boolean} required
 * @returns {Control}
 */
function control(name, schema, value, scope, required) {
  const label = words(name);
  const parts = partsOf(name, schema, value, scope, required);
  if (!parts) return singleControl(label, withChoices(schema, scope.choices?.(name)), value, { ...scope, required });
  const element = fieldGroup(label, parts.element, schema.description, { ...scope, required });
  return { element, get: parts.get, find: (path) => (path.length > 0 ? parts.find(path) : element) };
}

/**
 * The inputs of a value that needs several.
 * @param {string} name
 * @param {Schema} schema
 * @param {any} value
 * @param {Scope} scope
 * @param {boolean} required
 * @returns {Control | undefined}
 */
function partsOf(name, schema, value, scope, required) {
  const { properties, items, additionalProperties: entry } = schema;
  const names = scope.choices?.(name);
  if (properties) return objectControl(schema, value ?? {}, scope, !required);
  if (Object.keys(value ?? {}).length > mostItems) return undefined;
  if (items?.properties) {
    const inner = { ...scope, mostShown: mostInItem, inherited: scope.siblings };
    const item = (/** @type {Options} */ one) => objectControl(items, one, inner);
    return listControl(words(name), value && [value].flat(), item, scope.inherited?.includes(name));
  }
  const ticks = items && (items.enum ?? names);
  if (ticks && ticks.length <= mostItems) return tickControl(ticks, value, items.enum && words);
  if (typeof entry !== "object") return undefined;
  if (names && names.length <= mostItems && isNumeric(entry)) return tallyControl(names, entry, value ?? {});
  const key = withChoices({ type: "string" }, names);
  const part = withChoices(entry, scope.choices?.(`${name}.*`));
  return mapControl(words(name), key, value ?? {}, (one) => control("value", part, one, {}, false));
}

/**
 * @param {Schema} schema
 * @param {string[] | undefined} names
 * @returns {Schema}
 */
function withChoices(schema, names) {
  return names && schema.type === "string" ? { ...schema, enum: names } : schema;
}

/**
 * @param {string[] | undefined} paths With dots.
 * @param {string} name
 */
function below(paths = [], name) {
  return paths.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
}

/**
 * @param {string[] | undefined} paths With dots.
 */
export function firstSteps(paths = []) {
  return paths.map((path) => path.split(".")[0]);
}

/**
 * Shows the properties that are needed, usual or set, and folds the rest away, those for specialists last.
 * @param {Schema} schema
 * @param {Options} value
 * @param {Scope} [scope]
 * @param {boolean} [optional] The whole object may be left empty.
 * @returns {Control}
 */
export function objectControl(schema, value, scope = {}, optional = false) {
  const { usual, advanced = [], mostShown = 2, inherited, ...shared } = scope;
  const siblings = Object.keys(schema.properties ?? {});
  const required = schema.required ?? [];
  const parts = new Map(
    Object.entries(schema.properties ?? {}).map(([name, part]) => {
      const inner = { ...shared, usual: below(usual, name), advanced, siblings, inherited };
      return [name, control(name, part, value[name], inner, !optional && required.includes(name))];
    }),
  );
  const special = siblings.filter((name) => advanced.includes(name) && !required.includes(name));
  const ordinary = siblings.filter((name) => !special.includes(name));
  const wanted = new Set([...required, ...firstSteps(usual), ...ordinary.filter((name) => name in value)]);
  const showAll = ordinary.length <= mostShown || (!optional && wanted.size === 0);
  const shown = showAll ? ordinary : [...wanted].filter((name) => ordinary.includes(name));
  const folded = ordinary.filter((name) => !shown.includes(name));

  /** @param {string[]} names */
  const elements = (names) => names.map((name) => parts.get(name)?.element);
  /**
   * @param {string} summary
   * @param {string[]} names
   */
  const fold = (summary, names) =>
    h("details", {}, h("summary", {}, summary), h("div", { class: "fields" }, elements(names)));
  const set = special.filter((name) => name in value).length;
  const expert = fold(`Advanced options${set > 0 ? ` (${set} set)` : ""}`, special);
  expert.open = set > 0 && !scope.vocabulary?.plain;
  expert.ontoggle = () => speakExactly(scope.vocabulary, expert.closest("form"));
  const element = h(
    "div",
    { class: "fields" },
    elements(shown),
    folded.length > 0 && fold(count(folded.length, shown.length > 0 ? "more option" : "option"), folded),
    special.length > 0 && expert,
  );
  return {
    element,
    get() {
      const given = [...parts].map(([name, part]) => [name, part.get()]).filter(([, part]) => part !== undefined);
      return given.length > 0 ? Object.fromEntries(given) : undefined;
    },
    find: ([name, ...rest]) => parts.get(name)?.find(rest) ?? element,
  };
}

/**
 * @param {Schema} schema
 * @param {(name: string) => boolean} keep
 * @returns {Schema} The schema with only some of its properties.
 */
export function restricted(schema, keep) {
  const kept = Object.entries(schema.properties ?? {}).filter(([name]) => keep(name));
  return { ...schema, properties: Object.fromEntries(kept) };
}

/** @param {string} pointer A JSON pointer. */
export function pathOf(pointer) {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}
