// What stands in the answer's place until there is one.

/** @import {Example, Family, Progress, Task} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { button, fill, h } from "./dom.js";
import { words } from "./format.js";

const introductions = {
  simulate: "Draw possible futures, or practice data, from a model. Fit your data first to start from their model.",
  study: "Simulate a planned design many times and refit each, to see how precise its estimates would be.",
};

/**
 * @param {string} title
 * @param {Child[]} paragraphs
 * @param {() => void} [run]
 */
export function promptView(title, paragraphs, run) {
  const content = paragraphs.map((text) => text && h("p", {}, text));
  return h("div", { class: "welcome" }, h("h2", {}, title), content, run && button("Run", run, { class: "primary" }));
}

/**
 * @param {Family} family
 * @param {Task} task
 * @param {Example[]} examples
 * @param {(example: Example) => void} tryExample
 */
export function welcomeView(family, task, examples, tryExample) {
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
export function progressView(cancel) {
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
