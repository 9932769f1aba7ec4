// One task of one family: its form beside its answer.

/** @import {Example, Family, Handed, Journeys, Options, Problem, Request, Result, Task} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { asProblem, examplesOf, run } from "./api.js";
import { button, fill, focusInput, h, withNames } from "./dom.js";
import { estimateForm } from "./estimate-form.js";
import { exportView } from "./export.js";
import { words } from "./format.js";
import { groupsView } from "./groups.js";
import { keyForm } from "./key.js";
import { modelForm } from "./model-form.js";
import { clearMarks, problemView } from "./problem.js";
import { resultView } from "./result.js";
import { vocabularyOf } from "./vocabulary.js";
import { progressView, promptView, welcomeView } from "./welcome.js";

/**
 * @param {Family} family
 * @param {Task} task
 * @param {Journeys} journeys
 */
export function panel(family, task, journeys) {
  const upload = task === "estimate" ? estimateForm(family, submit, journeys) : undefined;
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
    clearMarks(form.element);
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
    else if (outcome.problem)
      show("refused", suggestionView(outcome.problem), problemView(outcome.problem, form.locate));
    if (document.activeElement === answer || document.activeElement === document.body) attend();
  }

  /** @param {Problem} problem */
  function suggestionView({ suggestion }) {
    if (!suggestion || !upload) return undefined;
    const { question, title } = journeys.family(suggestion.family);
    return h(
      "div",
      { class: "note suggestion" },
      h("p", {}, `This table suits another question. ${title} reads it as: `, withNames(suggestion.reading)),
      button(question, () => upload.askInstead(suggestion), { class: "primary" }),
    );
  }

  /**
   * Puts a prompt in the answer's place, after the form was filled in from elsewhere.
   * @param {HTMLElement} prompt
   */
  function startOver(prompt) {
    running?.abort();
    loaded = undefined;
    showCredit();
    clearMarks(form.element);
    show("waiting", prompt);
  }

  /**
   * @param {Request} request
   * @param {Result} result
   */
  function showResult(request, result) {
    const context = { family, request, journeys, vocabulary: vocabularyOf(family, request.options) };
    show(
      "answered",
      stale,
      h("h2", {}, task === "estimate" ? family.question : task === "study" ? "The study" : "The simulation"),
      result.groups ? groupsView(result.groups, result.meta, context) : resultView(result, context),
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
    paste: upload?.paste,
    /** @param {Handed} handed A table from elsewhere on the page. */
    async take(handed) {
      const missing = (await upload?.take(handed)) ?? [];
      if (missing.length === 0) return submit();
      const { reading, obstacle } = handed.candidate ?? {};
      const names = missing.map((path) => path.split(".").map(words).join(" › ")).join(", ");
      startOver(
        promptView(family.question, [reading && withNames(reading), obstacle, `Give or check, then run: ${names}.`]),
      );
      const { field } = form.locate({ pointer: `/${missing[0].replaceAll(".", "/")}`, message: "" }) ?? {};
      if (field) focusInput(field);
    },
    /** @param {Options} options Estimated by another family. */
    adopt(options) {
      upload?.adopt(options);
      const filled = `Filled in from your fit: ${Object.keys(options).map(words).join(", ")}.`;
      const ready = Boolean(form.request().file);
      const next = ready
        ? "Check that the data in the form belong with it, then run."
        : `Now give your data. ${family.about}`;
      startOver(promptView(family.question, [filled, next], ready ? submit : undefined));
      attend();
    },
    /**
     * @param {Options} request Made from a fit.
     * @param {Request} fitted
     */
    prepare(request, fitted) {
      form.load(request, vocabularyOf(family, fitted.options));
      const advice =
        "The fitted model is filled in. The design is only a suggestion: change it to match your plan, then run.";
      const caution = "The model is taken as known, so its own uncertainty is left out.";
      const folded = family.form.advanced?.some((name) => name in request.parameters);
      const where = folded && "Part of the model is under Advanced options, so the empty parameters can stay empty.";
      startOver(promptView("From your fit", [advice, where, caution], submit));
      attend();
    },
  };
}
