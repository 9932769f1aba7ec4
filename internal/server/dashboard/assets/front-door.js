// The first page: give a table and see the questions that it can answer, or choose a question.

/** @import {Candidate, Column, Family, Inspection, Journeys, Problem} from "./types.js" */
import { objectControl, pathOf, restricted } from "./controls.js";
import { dataInput } from "./data-input.js";
import { button, disclosure, fill, h, withNames } from "./dom.js";
import { count, words } from "./format.js";
import { inspector, readOptions } from "./inspector.js";
import { clearMarks, problemView } from "./problem.js";
import { heading, pagedTable } from "./tables.js";
import { mildness, warningsView } from "./warnings.js";

const subjects = {
  outbreaks: "Rt, nowcasts and forecasts from cases, and superspreading from contact tracing.",
  populations:
    "Trends and population viability analysis (PVA), from counts, censuses, projection matrices or life tables.",
};

/** @param {Family} family */
export function subjectOf(family) {
  return family.form.subject ?? "populations";
}

/**
 * @param {Family[]} families
 * @param {Journeys} journeys
 */
export function frontDoor(families, journeys) {
  const findings = h("div", { class: "findings", tabindex: -1, "aria-live": "polite" });
  const data = dataInput({ onReplace() {}, onFile: () => findings.focus() });
  const reading = objectControl(
    restricted(families[0].options, (name) => readOptions.includes(name)),
    {},
  );
  const settings = h("details", { hidden: true }, h("summary", {}, "How the file is read"), reading.element);
  const inputs = h("div", { class: "door-inputs", oninput }, data.element, settings);
  const ask = inspector(({ inspection, problem }) => {
    findings.dataset.state = inspection ? "answered" : "refused";
    fill(findings, inspection && inspectionView(inspection), problem && refusalView(problem));
  });

  function oninput() {
    settings.hidden = !data.file();
    if (!ask(data.file(), reading.get() ?? {}) && data.file()) return;
    clearMarks(inputs);
    findings.dataset.state = "waiting";
    fill(findings, data.file() && h("p", { class: "help" }, "Reading your table…"));
  }

  /**
   * @param {string} family
   * @param {Candidate} [candidate]
   * @returns {boolean} Whether there was a table to hand over.
   */
  function handOver(family, candidate) {
    const file = data.file();
    if (file) journeys.ask(family, { file, options: reading.get() ?? {}, candidate });
    return Boolean(file);
  }

  /** @param {Problem} problem */
  function refusalView(problem) {
    return problemView(problem, (fault) => {
      const path = pathOf(fault.pointer ?? "");
      return readOptions.includes(path[0]) ? { field: reading.find(path) } : data.locate(fault);
    });
  }

  /** @param {Inspection} inspection */
  function inspectionView({ rows, columns, candidates, warnings }) {
    const size = `${count(rows, "row")} and ${count(columns.length, "column")}`;
    const offers = candidates.map((candidate, i) =>
      offerView(journeys.family(candidate.family), candidate, i === 0, () => handOver(candidate.family, candidate)),
    );
    const doubtful = offers.filter(
      (_, i) => i > 0 && (candidates[i].obstacle || mildness(candidates[i].warnings) === 0),
    );
    const likely = offers.filter((offer) => !doubtful.includes(offer));
    const none = "No question knows these columns by their names. Choose yours below, and say which column is which.";
    return [
      h("h3", {}, offers.length > 0 ? `Your table has ${size}. It can answer:` : `Your table has ${size}.`),
      warningsView(warnings),
      offers.length > 0 ? h("ul", { class: "offers" }, likely) : h("p", { class: "note" }, none),
      doubtful.length > 0 &&
        disclosure([count(doubtful.length, "less likely question")], () => [h("ul", { class: "offers" }, doubtful)]),
      disclosure(["Its columns"], () => [columnsView(columns)], offers.length === 0),
    ];
  }

  /** @param {Family} family */
  const questionView = ({ name, question, title, about }) =>
    h(
      "a",
      { href: `#${name}`, onclick: (event) => handOver(name) && event.preventDefault() },
      h("strong", {}, question),
      h("span", { class: "help" }, `${title}. ${about}`),
    );
  const choices = Object.entries(subjects).map(([subject, about]) =>
    h(
      "nav",
      { class: "subject", "aria-label": words(subject) },
      h("h3", {}, words(subject)),
      h("p", {}, about),
      families.filter((family) => subjectOf(family) === subject).map(questionView),
    ),
  );
  const element = h(
    "div",
    { class: "door" },
    h("section", { class: "start" }, h("h2", { tabindex: -1 }, "Start with your data"), inputs, findings),
    h("h2", {}, "Or choose a question"),
    h("div", { class: "subjects" }, choices),
  );
  return { element, openFile: data.open, paste: data.paste };
}

/**
 * @param {Family} family
 * @param {Candidate} candidate
 * @param {boolean} likeliest
 * @param {() => void} choose
 */
function offerView(family, { reading, needs, obstacle, warnings }, likeliest, choose) {
  const wanted = needs.map((path) => path.split(".").map(words).join(" › "));
  return h(
    "li",
    { "data-family": family.name },
    button(family.question, choose, { class: likeliest && "primary" }),
    h("p", {}, h("span", { class: "help" }, `${family.title} reads it as: `), withNames(reading)),
    wanted.length > 0 && h("p", {}, h("span", { class: "help" }, "You will be asked for: "), wanted.join(", ")),
    obstacle && h("p", {}, h("span", { class: "help" }, "To settle first: "), obstacle),
    warningsView(warnings),
  );
}

/** @param {Column[]} columns */
function columnsView(columns) {
  const headings = ["Column", "Holds", "Such as"].map((label) => heading(label));
  return pagedTable("Columns", headings, columns, ({ name, kind, examples }) => [
    h("th", { scope: "row" }, name),
    h("td", {}, kind === "empty" ? "nothing" : `${kind}s`),
    h("td", {}, examples.join(" · ")),
  ]);
}
