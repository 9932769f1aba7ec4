import { button, h } from "./dom.js";

/**
 * @param {string} label
 * @param {string} fileName
 * @param {() => BlobPart} content
 */
export function downloadButton(label, fileName, content) {
  const save = () => {
    const url = URL.createObjectURL(new Blob([content()], { type: "application/octet-stream" }));
    h("a", { href: url, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  };
  return button(label, save, { class: "download", "aria-label": `${label}: download ${fileName}`, title: fileName });
}
