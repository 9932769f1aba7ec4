import { hasKey, setKey } from "./api.js";
import { h } from "./dom.js";
import { field } from "./fields.js";

/**
 * Asks for an API key, after the service has refused a request for want of one.
 * @param {() => void} retry
 */
export function keyForm(retry) {
  const input = h("input", { type: "password", required: true, pattern: "[ -~]+", autocomplete: "off" });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    setKey(input.value.trim());
    retry();
  };
  queueMicrotask(() => input.focus());
  return h(
    "form",
    { class: "key", onsubmit },
    h("h2", {}, "This server needs an API key"),
    hasKey() && h("p", { class: "fault", role: "alert" }, "That key was not accepted."),
    field("API key", input, "Ask whoever runs the server. The key is kept in this tab only."),
    h("button", { class: "primary" }, "Continue"),
  );
}
