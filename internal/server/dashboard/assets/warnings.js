// Warnings, the gravest first. A word and a sign give the severity, as well as a colour.

/** @import {Warning} from "./types.js" */
import { h } from "./dom.js";
import { words } from "./format.js";

const severities = ["serious", "caution", "note"];

/**
 * @param {Warning[]} [warnings]
 * @returns {number} 0 if any is serious, and more the milder they are.
 */
export function mildness(warnings = []) {
  return Math.min(severities.length, ...warnings.map(({ severity }) => severities.indexOf(severity)));
}

/** @param {Warning[]} warnings */
function gravestFirst(warnings) {
  return [...warnings].sort((a, b) => mildness([a]) - mildness([b]));
}

/** @param {Warning["severity"]} severity */
function badge(severity) {
  return h("span", { class: "severity", "data-severity": severity }, words(severity));
}

/** @param {Warning[]} [warnings] */
export function warningsView(warnings = []) {
  const items = gravestFirst(warnings).map(({ code, message, rows = [], severity }) =>
    h(
      "li",
      { "data-severity": severity },
      badge(severity),
      " ",
      h("strong", {}, `${words(code)}. `),
      message,
      rows.length > 0 && h("span", { class: "aside" }, `Row${rows.length > 1 ? "s" : ""} ${rows.join(", ")}`),
    ),
  );
  return items.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, items);
}

/**
 * A line for each severity, with the names of its warnings.
 * @param {Warning[]} [warnings]
 */
export function warningsInBrief(warnings = []) {
  const grades = [...new Set(gravestFirst(warnings).map(({ severity }) => severity))];
  return grades.map((grade) => {
    const names = new Set(warnings.filter(({ severity }) => severity === grade).map(({ code }) => words(code)));
    return h("div", {}, badge(grade), " ", [...names].join("; "));
  });
}
