// Starts the page, and shows the question and task that its address names, such as #epidemic/study.

/** @import {Catalogue, Family, Task} from "./types.js" */
import { asProblem, fetchCatalogue, hasKey, setKey } from "./api.js";
import { button, fill, h } from "./dom.js";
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

/** @param {Catalogue} catalogue */
function open({ families }) {
  /** Panels are kept, so that a look at another question loses nothing. @type {Map<string, ReturnType<typeof panel>>} */
  const panels = new Map();
  const questions = families.map(({ name, question, title }) =>
    h("a", { href: `#${name}` }, h("strong", {}, question), h("span", {}, title)),
  );
  const tabs = tasks.map(([, label]) => h("a", {}, label));
  const holder = h("div");
  fill(part("questions"), questions);
  fill(part("workspace"), h("nav", { class: "tasks", "aria-label": "Task" }, tabs), holder);

  function addressed() {
    const [name, task] = location.hash.slice(1).split("/");
    return {
      family: families.find((family) => family.name === name) ?? families[0],
      task: tasks.find(([known]) => known === task)?.[0] ?? "estimate",
    };
  }

  /**
   * @param {Family} family
   * @param {Task} task
   */
  function show(family, task) {
    const address = `#${family.name}/${task}`;
    const shown =
      panels.get(address) ??
      panel(family, task, (next, request, result) =>
        go(family, next).prepare(requestFromFit(family, next, request, result)),
      );
    panels.set(address, shown);
    if (holder.firstChild !== shown.element) fill(holder, shown.element);
    for (const [i, link] of questions.entries()) link.ariaCurrent = String(families[i] === family);
    for (const [i, link] of tabs.entries()) {
      link.href = `#${family.name}/${tasks[i][0]}`;
      link.ariaCurrent = String(tasks[i][0] === task);
    }
    document.title = `${family.question} · Progeny`;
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

  const follow = () => show(addressed().family, addressed().task);
  addEventListener("hashchange", follow);
  follow();
  acceptDrops((file) => go(addressed().family, "estimate").openFile?.(file));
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
