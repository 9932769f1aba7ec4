/** @import {Request, Result} from "./types.js" */
import { hasKey, serviceUrl } from "./api.js";
import { curl, python, r } from "./code.js";
import { button, fill, h } from "./dom.js";
import { downloadButton } from "./download.js";

const writers = { curl, R: r, Python: python };

/**
 * Offers the whole answer as JSON, and its request as code.
 * @param {Request} request
 * @param {Result} result
 */
export function exportView(request, result) {
  const code = h("pre", { tabindex: 0, hidden: true });
  const status = h("p", { class: "help", role: "status" });
  const { file } = request;

  /** @param {[string, typeof curl]} writer */
  async function copy([language, write]) {
    const text = write(request, serviceUrl, hasKey());
    fill(code, text);
    code.hidden = false;
    const where = file ? ` Run it in the folder that holds ${file.name}.` : "";
    try {
      await navigator.clipboard.writeText(text);
      fill(status, `Copied as ${language}.${where}`);
    } catch {
      // Browsers keep the clipboard from pages served over plain HTTP.
      getSelection()?.selectAllChildren(code);
      fill(status, `The ${language} is selected, ready to copy.${where}`);
    }
  }

  return h(
    "div",
    { class: "export" },
    h("h3", {}, "Keep it, or repeat it in code"),
    h(
      "div",
      { class: "row" },
      downloadButton("JSON", `${request.family}-${request.task}.json`, () => JSON.stringify(result)),
      file && downloadButton("Data", file.name, () => file),
      Object.entries(writers).map((writer) => button(`Copy as ${writer[0]}`, () => copy(writer))),
    ),
    status,
    code,
  );
}
