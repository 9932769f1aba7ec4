/** @import {Fault, Place} from "./types.js" */
import { button, changed, fill, h } from "./dom.js";
import { decode } from "./text-table.js";

/** Longer files are sent without being shown. */
const mostShownCharacters = 400_000;
const mostReadBytes = 64 * 2 ** 20;

/**
 * Takes a dropped or chosen file, or pasted cells. A file is sent byte for byte unless its text is edited.
 * @param {{onReplace: () => void, onFile: () => void}} listeners Told before other data come, and after a file has.
 */
export function dataInput({ onReplace, onFile }) {
  /** @type {File | undefined} */
  let file;
  let text = "";

  const cells = h("textarea", {
    class: "cells",
    rows: 7,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": "Cells of your table",
    placeholder: "Paste cells here, with their headings,\nor drop a CSV file or a workbook.",
    onpaste: () => cells.selectionEnd - cells.selectionStart >= cells.value.trim().length && onReplace(),
    oninput: () => hold(cells.value, "data.csv"),
  });
  const picker = h("input", { type: "file", hidden: true, onchange: () => open(picker.files?.[0]) });
  const name = h("span", { class: "file-name", role: "status" });
  const clear = button("Clear", empty, { class: "quiet", hidden: true });
  const choose = button("Choose a file", () => picker.click());
  const element = h("div", { class: "field drop" }, h("div", { class: "row" }, choose, name, clear), cells, picker);

  /**
   * @param {File | undefined} next
   * @param {string} content
   */
  function keep(next, content) {
    [file, text] = [next, content];
    fill(name, file?.name);
    clear.hidden = !file;
  }

  /**
   * @param {string} content
   * @param {string} fileName
   */
  function hold(content, fileName) {
    keep(content.trim() ? new File([content], fileName, { type: "text/csv" }) : undefined, content);
  }

  /**
   * @param {string} content
   * @param {string} fileName
   */
  function setText(content, fileName) {
    cells.value = content;
    cells.hidden = false;
    cells.scrollTop = 0;
    hold(content, fileName);
  }

  function empty() {
    onReplace();
    setText("", "");
    cells.focus();
    changed(element);
  }

  /**
   * @param {File} chosen
   * @returns {Promise<boolean>} Whether it could be opened.
   */
  async function read(chosen) {
    // A copy, since a browser refuses to send a file that was saved again after it was chosen.
    const bytes = chosen.size > mostReadBytes ? undefined : await chosen.arrayBuffer().catch(() => null);
    picker.value = "";
    if (bytes === null) {
      fill(name, `${chosen.name} could not be opened. Choose it again.`);
      return false;
    }
    onReplace();
    keep(bytes ? new File([bytes], chosen.name) : chosen, (bytes && decode(new Uint8Array(bytes))) ?? "");
    cells.hidden = text === "" || text.length > mostShownCharacters;
    cells.value = cells.hidden ? "" : text;
    changed(element);
    return true;
  }

  /** @param {File | undefined} chosen */
  async function open(chosen) {
    if (chosen && (await read(chosen))) onFile();
  }

  /** @param {string} content */
  function paste(content) {
    open(new File([content], "data.csv"));
  }

  /**
   * @param {Fault} fault
   * @returns {Place}
   */
  function locate({ line }) {
    if (!line || !text) return { field: element };
    const lines = text.split(/\r\n?|\n/, line);
    const excerpt = lines[line - 1] ?? "";
    const start = lines.slice(0, -1).reduce((sum, before) => sum + before.length + 1, 0);
    const show = () => {
      cells.focus();
      cells.setSelectionRange(start, start + excerpt.length);
      cells.scrollTop = (line - 3) * Number.parseFloat(getComputedStyle(cells).lineHeight);
    };
    return { field: element, excerpt: excerpt.slice(0, 200), show: cells.hidden ? undefined : show };
  }

  return { element, setText, read, open, paste, locate, file: () => file };
}
