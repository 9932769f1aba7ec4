/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Builds an element. Strings become text nodes and are never parsed, which is what keeps users' labels text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => void)>} [attributes]
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.replace(/^on/, ""), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat()) if (child) element.append(child);
}

/**
 * @param {string} label
 * @param {() => void} onclick
 * @param {Record<string, string | boolean | undefined>} [attributes]
 */
export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/**
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 */
export function select(choices, chosen) {
  const options = choices.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  return h("select", {}, options);
}

/**
 * A section that is built when first opened.
 * @param {Child[]} summary
 * @param {() => Child[]} content
 * @param {boolean} [open]
 */
export function disclosure(summary, content, open = false) {
  const body = h("div", { class: "disclosed" }, open && content());
  const ontoggle = () => body.hasChildNodes() || fill(body, content());
  return h("details", { open, ontoggle }, h("summary", {}, summary), body);
}

/**
 * Sets the names that the service puts in backticks as code. All of it stays text.
 * @param {string} text
 */
export function withNames(text) {
  const parts = text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? h("code", {}, part) : part));
  return h("span", {}, parts);
}

let lastId = 0;

/** @returns {string} An id that no other element has. */
export function newId() {
  lastId += 1;
  return `id${lastId}`;
}

/**
 * Opens the closed sections around an element.
 * @param {Element} element
 */
export function reveal(element) {
  for (let outer = element.closest("details"); outer; outer = outer.parentElement?.closest("details") ?? null) {
    outer.open = true;
  }
}

/**
 * Moves the focus to the first input within an element.
 * @param {HTMLElement} element
 */
export function focusInput(element) {
  /** @type {HTMLElement | null} */
  const input = element.querySelector(":is(input, select, textarea):not([hidden]), button");
  if (input) reveal(input);
  input?.focus();
}

/**
 * Redraws an element, and puts the focus back on the input that takes the focused one's place.
 * @param {HTMLElement} element
 * @param {() => void} redraw
 */
export function keepingFocus(element, redraw) {
  const inputs = () => /** @type {HTMLInputElement[]} */ ([...element.querySelectorAll("input, select, textarea")]);
  const labelOf = (/** @type {HTMLInputElement} */ input) => input.labels?.[0]?.textContent;
  const focused = inputs().find((input) => input === document.activeElement);
  const label = focused && labelOf(focused);
  const alike = () => inputs().filter((input) => labelOf(input) === label);
  const place = focused ? alike().indexOf(focused) : -1;
  redraw();
  const successor = place < 0 ? undefined : alike()[place];
  if (successor) reveal(successor);
  successor?.focus({ preventScroll: true });
}

/**
 * Tells the enclosing form of a change that was not typed.
 * @param {Element} element
 */
export function changed(element) {
  element.dispatchEvent(new Event("input", { bubbles: true }));
}
