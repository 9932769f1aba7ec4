// A result by group: the groups side by side, and any one of them in full.

/** @import {Group, Result, Row} from "./types.js" */
/** @import {Context} from "./result.js" */
import { button, fill, h, select } from "./dom.js";
import { field } from "./fields.js";
import { count, formatCell, percent, words } from "./format.js";
import { readingView, resultView } from "./result.js";
import { csvButton, formatInterval, heading, intervalHeading, numberCell, pagedTable } from "./tables.js";
import { withoutRepeats } from "./vocabulary.js";
import { mildness, warningsInBrief } from "./warnings.js";

/** @param {Group} group */
function nameOf({ group }) {
  return Object.values(group)
    .map((value) => String(value ?? "(empty)"))
    .join(", ");
}

/**
 * @param {Group[]} groups
 * @param {Result["meta"]} meta
 * @param {Context} context
 */
export function groupsView(groups, { level, input }, context) {
  const failed = groups.filter(({ error }) => error).length;
  const by = Object.keys(groups[0]?.group ?? {}).join(" and ");
  const doubted = groups.filter(({ result }) => mildness(result?.warnings) === 0);
  const estimates = groups.flatMap(({ result }) => withoutRepeats(result?.estimates, context.vocabulary));
  const terms = [...new Set(estimates.map(({ term }) => String(term)))];
  // The table has pages, and a serious warning must not lie unseen on a later one.
  const listed = [...new Set([...doubted, ...groups])];
  const [comparison, detail] = [h("div"), h("section", { class: "group", tabindex: -1 })];

  /** @param {Group} group */
  const show = (group) => {
    const body = group.result ? resultView(group.result, context) : h("p", { class: "problem" }, group.error?.detail);
    fill(detail, h("h3", {}, `${by}: ${nameOf(group)}`), body);
  };
  /** @param {Group} group */
  const visit = (group) => {
    show(group);
    detail.focus({ preventScroll: true });
    detail.scrollIntoView();
  };
  const term = select(
    terms.map((name) => [name, words(name)]),
    terms[0],
  );
  const compare = () => fill(comparison, comparisonTable(listed, term.value, by, level, visit));
  term.onchange = compare;
  compare();
  if (groups.length > 0) show(groups.find(({ result }) => result) ?? groups[0]);

  const outcome = failed > 0 ? `; ${failed.toLocaleString("en")} could not be fitted` : ", each fitted by itself";
  const doubt =
    doubted.length > 0 ? ` A serious warning concerns ${count(doubted.length, "group")}, listed first.` : "";
  return h(
    "div",
    {},
    h("p", { class: "sentence" }, `The data hold ${count(groups.length, "group")} by ${by}${outcome}.${doubt}`),
    readingView(input),
    terms.length > 0 && h("div", { class: "row spread" }, field("Compare", term), allGroupsDownload(groups, context)),
    comparison,
    detail,
  );
}

/**
 * @param {Group[]} groups
 * @param {Context} context
 */
function allGroupsDownload(groups, { family }) {
  const names = ["estimates", ...new Set(groups.flatMap(({ result }) => Object.keys(result?.tables ?? {})))];
  const table = select(
    names.map((name) => [name, words(name)]),
    names[0],
  );
  const joined = () =>
    groups.flatMap(({ group, result, error }) => {
      if (error) return [{ ...group, error: error.detail }];
      const rows = (table.selectedIndex === 0 ? result?.estimates : result?.tables?.[table.value]) ?? [];
      // A table's own column keeps its name where a group's column has the same.
      const key = Object.entries(group).map(([name, value]) => [
        name in (rows[0] ?? {}) ? `group_${name}` : name,
        value,
      ]);
      return rows.map((row) => ({ ...Object.fromEntries(key), ...row }));
    });
  const holder = h("span");
  const offer = () => fill(holder, csvButton(`${family.name}-${table.value}-by-group`, joined));
  table.onchange = offer;
  offer();
  return h("div", { class: "row" }, field("All groups", table), holder);
}

/**
 * @param {Group[]} groups
 * @param {string} term
 * @param {string} by
 * @param {number} level
 * @param {(group: Group) => void} visit
 */
function comparisonTable(groups, term, by, level, visit) {
  const estimateOf = (/** @type {Group} */ { result }) => result?.estimates?.find((row) => row.term === term);
  const estimates = groups.map(estimateOf).filter((row) => row !== undefined);
  const values = estimates
    .flatMap((row) => [row.estimate, row.lower, row.upper])
    .filter((value) => typeof value === "number")
    .sort((a, b) => a - b);
  const headings = [
    heading(by),
    heading("Estimate", true),
    heading(intervalHeading(estimates, level), true),
    h("td"),
    heading("Warnings"),
  ];
  return pagedTable("Groups", headings, groups, (group) => {
    const open = button(nameOf(group), () => visit(group), { class: "link", title: group.result?.summary });
    const name = h("th", { scope: "row" }, open);
    if (group.error) return [name, h("td", { colspan: 4, class: "failed" }, group.error.detail)];
    const estimate = estimateOf(group);
    return [
      name,
      numberCell(h("strong", {}, formatCell(estimate?.estimate))),
      numberCell(formatInterval(estimate)),
      h("td", {}, estimate && intervalBar(estimate, values[0], values[values.length - 1])),
      h("td", { class: "cautions" }, warningsInBrief(group.result?.warnings)),
    ];
  });
}

/**
 * Draws an estimate on the range of all groups. An interval open at one end runs to the edge.
 * @param {Row} row
 * @param {number} least
 * @param {number} most
 */
function intervalBar({ estimate, lower, upper }, least, most) {
  const share = (/** @type {unknown} */ value) => (most > least ? (Number(value) - least) / (most - least) : 0.5);
  const [range, point] = [h("span", { class: "range" }), h("span", { class: "point" })];
  range.style.left = percent(lower === null ? 0 : share(lower));
  range.style.right = percent(upper === null ? 0 : 1 - share(upper));
  point.style.left = percent(share(estimate));
  return h("div", { class: "bar" }, (lower !== null || upper !== null) && range, estimate !== null && point);
}
