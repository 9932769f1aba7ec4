// Starts the page, and shows what its address names: the front door, or a question and task such as #epidemic/study.

/** @import {Catalogue, Family, Journeys, Task} from "./types.js" */
import { asProblem, fetchCatalogue, hasKey, setKey } from "./api.js";
import { button, fill, h } from "./dom.js";
import { frontDoor, subjectOf } from "./front-door.js";
import { keyForm } from "./key.js";
import { requestFromFit } from "./onward.js";
import { panel } from "./panel.js";

/** @type {[Task, string][]} */
const tasks = [
  ["estimate", "Fit data"],
  ["simulate", "Simulate"],
  ["study", "Plan a study"],
];

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * The way back, the other questions on the same subject, and this one's tasks.
 * @param {Family[]} families
 * @param {Family} family
 * @param {Task} task
 */
function navigation(families, family, task) {
  const questions = families
    .filter((other) => subjectOf(other) === subjectOf(family))
    .map((other) =>
      h("a", { href: `#${other.name}`, title: other.question, "aria-current": String(other === family) }, other.title),
    );
  const tabs = tasks.map(([name, label]) =>
    h("a", { href: `#${family.name}/${name}`, "aria-current": String(name === task) }, label),
  );
  return [
    h(
      "nav",
      { class: "questions", "aria-label": "Your question" },
      h("a", { href: "#" }, "← All questions"),
      questions,
    ),
    h("nav", { class: "tasks", "aria-label": "Task" }, tabs),
  ];
}

/** @param {Catalogue} catalogue */
function open({ families }) {
  /** @type {Journeys} */
  const journeys = {
    families,
    family: (name) => /** @type {Family} */ (families.find((family) => family.name === name)),
    ask: (name, handed) => go(journeys.family(name), "estimate").take(handed),
    carry: (family, options) => go(family, "estimate").adopt(options),
    goOn(task, request, result) {
      const family = journeys.family(request.family);
      go(family, task).prepare(requestFromFit(family, task, request, result), request);
    },
  };
  const door = frontDoor(families, journeys);
  /** Panels are kept, so that a look at another question loses nothing. @type {Map<string, ReturnType<typeof panel>>} */
  const panels = new Map();

  function addressed() {
    const [name, task] = location.hash.slice(1).split("/");
    return {
      family: families.find((family) => family.name === name),
      task: tasks.find(([known]) => known === task)?.[0] ?? "estimate",
    };
  }

  /**
   * @param {HTMLElement} element
   * @param {HTMLElement[]} links
   * @param {string} title
   */
  function present(element, links, title) {
    if (part("workspace").firstChild === element) return;
    const first = !part("workspace").firstChild;
    fill(part("navigation"), links);
    fill(part("workspace"), element);
    document.title = title;
    if (first) return;
    // The link that was followed is gone, and the focus would be lost with it.
    /** @type {HTMLElement | null} */ (
      links[1]?.querySelector("[aria-current=true]") ?? element.querySelector("h2")
    )?.focus();
    scrollTo(0, 0);
  }

  /**
   * @param {Family} family
   * @param {Task} task
   */
  function show(family, task) {
    const address = `#${family.name}/${task}`;
    const shown = panels.get(address) ?? panel(family, task, journeys);
    panels.set(address, shown);
    present(shown.element, navigation(families, family, task), `${family.question} · Progeny`);
    return shown;
  }

  /**
   * @param {Family} family
   * @param {Task} task
   */
  function go(family, task) {
    location.hash = `${family.name}/${task}`;
    return show(family, task);
  }

  function follow() {
    const { family, task } = addressed();
    if (family) show(family, task);
    else present(door.element, [], "Progeny");
  }

  function receiver() {
    const { family } = addressed();
    return family ? go(family, "estimate") : door;
  }

  addEventListener("hashchange", follow);
  follow();
  acceptDrops((file) => receiver().openFile?.(file));
  acceptPastes((text) => receiver().paste?.(text));
}

/**
 * Takes a file dropped anywhere, since a near miss would make the browser leave the page.
 * @param {(file: File) => void} take
 */
function acceptDrops(take) {
  /** @param {DragEvent} event */
  const listen = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files[0]) take(event.dataTransfer.files[0]);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, listen);
}

/**
 * Takes several lines that are pasted outside any field.
 * @param {(text: string) => void} take
 */
function acceptPastes(take) {
  addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    const inField = target instanceof Element && target.closest("input, textarea");
    if (!inField && text.trim().includes("\n")) take(text);
  });
}

function forgetKey() {
  setKey("");
  location.reload();
}

async function start() {
  const catalogue = await fetchCatalogue().catch((error) => {
    const { code, detail } = asProblem(error);
    const failure = h("div", { class: "problem", role: "alert" }, h("p", {}, detail), button("Try again", start));
    fill(part("gate"), code === "unauthorized" ? keyForm(start) : failure);
  });
  if (!catalogue) return;
  fill(part("gate"));
  fill(
    part("footer"),
    h("span", {}, `Progeny ${catalogue.version}. Your data are sent to this server to be fitted, and are not stored.`),
    hasKey() && button("Forget the API key", forgetKey, { class: "link" }),
  );
  open(catalogue);
}

start();
