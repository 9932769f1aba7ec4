// One task of one family: its form beside its answer.

/** @import {Example, Family, Options, Progress, Request, Result, Task} from "./types.js" */
/** @import {Context} from "./result.js" */
/** @import {Child} from "./dom.js" */
import { asProblem, examplesOf, run } from "./api.js";
import { button, fill, h } from "./dom.js";
import { estimateForm } from "./estimate-form.js";
import { exportView } from "./export.js";
import { words } from "./format.js";
import { groupsView } from "./groups.js";
import { keyForm } from "./key.js";
import { modelForm } from "./model-form.js";
import { clearMarks, problemView } from "./problem.js";
import { resultView } from "./result.js";

const introductions = {
  simulate: "Draw possible futures, or practice data, from a model. Fit your data first to start from their model.",
  study: "Simulate a planned design many times and refit each, to see how precise its estimates would be.",
};

/**
 * @param {Family} family
 * @param {Task} task
 * @param {Context["goOn"]} goOn
 */
export function panel(family, task, goOn) {
  const upload = task === "estimate" ? estimateForm(family, submit) : undefined;
  const form = task === "estimate" ? /** @type {NonNullable<typeof upload>} */ (upload) : modelForm(family, task);
  const examples = examplesOf(family, task);
  const answer = h("section", { class: "answer", tabindex: -1, "aria-label": "Answer" });
  const credit = h("p", { class: "help" });
  const stale = h(
    "p",
    { class: "note", hidden: true },
    "The inputs have changed since this answer. Run again to update it.",
  );
  /** @type {AbortController | undefined} */
  let running;
  /** The example in the form, until its data or model are changed. @type {Example | undefined} */
  let loaded;
  /** @type {File | undefined} */
  let loadedFile;
  /** @type {Request | undefined} */
  let sent;

  /**
   * @param {"waiting" | "running" | "answered" | "refused" | "cancelled"} state
   * @param {Child[]} content
   */
  function show(state, ...content) {
    answer.dataset.state = state;
    fill(answer, content);
  }

  /** @param {Example} [example] */
  function showCredit(example) {
    fill(credit, example?.about);
    for (const [i, chip] of exampleButtons.entries()) chip.ariaCurrent = String(examples[i] === example);
  }

  function attend() {
    // A screen reader speaks what takes the focus.
    const target = /** @type {HTMLElement | null} */ (answer.querySelector(".sentence")) ?? answer;
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    const { top } = answer.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) answer.scrollIntoView();
  }

  async function submit() {
    running?.abort();
    const controller = new AbortController();
    const request = form.request();
    const progress = progressView(() => {
      controller.abort();
      show("cancelled", h("p", { class: "note", role: "status" }, "Cancelled. The server has stopped working on it."));
      attend();
    });
    [running, sent, stale.hidden] = [controller, request, true];
    clearMarks(form);
    showCredit(request.file === loadedFile ? loaded : undefined);
    show("running", progress.element);
    attend();
    const outcome = await run(request, controller.signal, progress.update).then(
      (result) => ({ result, problem: undefined }),
      (error) => ({ result: undefined, problem: controller.signal.aborted ? undefined : asProblem(error) }),
    );
    if (controller.signal.aborted) return;
    if (stale.hidden) form.learn?.(outcome);
    if (outcome.result) showResult(request, outcome.result);
    else if (outcome.problem?.code === "unauthorized") show("refused", keyForm(submit));
    else if (outcome.problem) show("refused", problemView(outcome.problem, form));
    if (document.activeElement === answer || document.activeElement === document.body) attend();
  }

  /**
   * @param {Request} request
   * @param {Result} result
   */
  function showResult(request, result) {
    const context = { family, request, goOn };
    show(
      "answered",
      stale,
      h("h2", {}, task === "estimate" ? family.question : task === "study" ? "The study" : "The simulation"),
      result.groups ? groupsView(result.groups, result.meta.level, context) : resultView(result, context),
      exportView(request, result),
    );
  }

  /** @param {Example} example */
  function tryExample(example) {
    form.load(example.request);
    [loaded, loadedFile] = [example, form.request().file];
    submit();
  }

  function oninput() {
    const now = form.request();
    if (!now.file) loaded = undefined;
    stale.hidden = now.file === sent?.file && JSON.stringify(now.options) === JSON.stringify(sent?.options);
  }

  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    submit();
  }

  const exampleButtons = examples.map((example) =>
    button(example.title, () => tryExample(example), { title: example.about, "data-example": example.name }),
  );
  const inputs = h(
    "form",
    { class: "inputs", novalidate: true, onsubmit, oninput, onchange: oninput, "aria-label": "Inputs" },
    form.element,
    h("div", { class: "run" }, h("button", { class: "primary" }, "Run")),
  );
  show("waiting", welcomeView(family, task, examples, tryExample));

  return {
    element: h(
      "div",
      { class: "panel" },
      examples.length > 0 && h("div", { class: "examples" }, "Examples:", exampleButtons, credit),
      inputs,
      answer,
    ),
    openFile: upload?.open,
    /** @param {Options} request Made from a fit. */
    prepare(request) {
      running?.abort();
      form.load(request);
      loaded = undefined;
      showCredit();
      const advice =
        "The fitted model is filled in. The design is only a suggestion: change it to match your plan, then run.";
      const caution = "The model is taken as known, so its own uncertainty is left out.";
      const content = [h("h2", {}, "From your fit"), h("p", {}, advice), h("p", {}, caution)];
      show("waiting", h("div", { class: "welcome" }, content, button("Run", submit, { class: "primary" })));
      attend();
    },
  };
}

/**
 * @param {Family} family
 * @param {Task} task
 * @param {Example[]} examples
 * @param {(example: Example) => void} tryExample
 */
function welcomeView(family, task, examples, tryExample) {
  const cards = examples.map((example) =>
    h(
      "button",
      { type: "button", class: "card", "data-example": example.name, onclick: () => tryExample(example) },
      h("strong", {}, example.title),
      h("span", { class: "help" }, example.about),
    ),
  );
  return h(
    "div",
    { class: "welcome" },
    h("h2", {}, family.question),
    h("p", {}, task === "estimate" ? family.about : introductions[task]),
    cards.length > 0 && h("div", { class: "cards" }, h("h3", {}, "See an answer in one click"), cards),
  );
}

/** @param {() => void} cancel */
function progressView(cancel) {
  const bar = h("progress", { "aria-label": "Progress" });
  const text = h("p", {}, "Working…");
  return {
    element: h("div", { class: "working" }, text, bar, button("Cancel", cancel)),
    /** @param {Progress} progress */
    update({ done, total, stage }) {
      const counted = total > 0 ? `: ${done.toLocaleString("en")} of ${total.toLocaleString("en")}` : "…";
      fill(text, words(stage || "working") + counted);
      if (total > 0) [bar.max, bar.value] = [total, done];
      else bar.removeAttribute("value");
    },
  };
}
