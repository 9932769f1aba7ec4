/** @import {Fault, Form, Place, Problem} from "./types.js" */
import { pathOf } from "./controls.js";
import { button, disclosure, h, newId, reveal } from "./dom.js";
import { words } from "./format.js";

const mostShown = 3;

/**
 * Lists a problem's faults, and marks each in the form.
 * @param {Problem} problem
 * @param {Form["locate"]} locate
 */
export function problemView(problem, locate) {
  const faults = problem.errors?.length ? problem.errors : [{ message: problem.detail }];
  const items = faults.map((fault) => faultView(fault, locate(fault)));
  const rest = items.slice(mostShown);
  const mendable = ["invalid", "unreadable", "too_much_work", "too_large"].includes(problem.code);
  return h(
    "div",
    { class: "problem", role: "alert" },
    h("h3", {}, mendable ? "Something needs changing" : "There is no answer yet"),
    h("ul", {}, items.slice(0, mostShown)),
    rest.length > 0 && disclosure([`The next ${rest.length}`], () => [h("ul", {}, rest)]),
    !mendable && problem.request_id && h("p", { class: "help" }, `Request ${problem.request_id}`),
  );
}

/** @param {Fault} fault */
function placeName({ pointer, row, line, column }) {
  const path = pathOf(pointer ?? "").map((step) => (/^\d+$/.test(step) ? `item ${Number(step) + 1}` : words(step)));
  const parts = [path.join(" › "), row && `row ${row}`, line && `line ${line}`, column && `column “${column}”`];
  return parts
    .filter(Boolean)
    .join(", ")
    .replace(/^(row|line|column) /, words);
}

/**
 * @param {Fault} fault
 * @param {Place} [place]
 */
function faultView(fault, { field, excerpt, show } = {}) {
  const name = placeName(fault);
  const input = field && mark(field, fault);
  const go = () => {
    if (input) reveal(input);
    field?.scrollIntoView({ block: "center" });
    if (show) show();
    else input?.focus();
  };
  return h(
    "li",
    {},
    name && (field ? button(name, go, { class: "link" }) : h("strong", {}, name)),
    h("p", {}, fault.message),
    excerpt && h("pre", {}, excerpt),
  );
}

/**
 * @param {HTMLElement} field
 * @param {Fault} fault
 * @returns {HTMLElement | null} The field's first input.
 */
function mark(field, fault) {
  /** @type {HTMLElement | null} */
  const input = field.querySelector(":is(input, select, textarea):not([hidden])") ?? field.querySelector("button");
  reveal(input ?? field);
  if (field.classList.contains("invalid")) return input;
  const note = h("p", { class: "fault", id: newId() }, fault.row ? `Row ${fault.row}: ` : "", fault.message);
  field.classList.add("invalid");
  field.append(note);
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-errormessage", note.id);
  return input;
}

/** @param {HTMLElement} element */
export function clearMarks(element) {
  for (const note of element.querySelectorAll(".fault")) note.remove();
  for (const marked of element.querySelectorAll(".invalid, [aria-invalid]")) {
    marked.classList.remove("invalid");
    marked.removeAttribute("aria-invalid");
    marked.removeAttribute("aria-errormessage");
  }
}
