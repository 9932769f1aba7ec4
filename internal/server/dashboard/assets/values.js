// Values as they are typed in a form. Text that is not what its schema wants is sent as text, for the service to explain.

/** @import {Schema} from "./types.js" */

/**
 * @param {Schema} schema
 * @returns {string[]}
 */
export function typesOf(schema) {
  const alternatives = (schema.anyOf ?? schema.oneOf ?? []).flatMap(typesOf);
  return [schema.type ?? [], alternatives].flat().filter((type) => type !== "null");
}

/** @param {Schema} schema */
export function isScalar(schema) {
  const types = typesOf(schema);
  return types.length > 0 && !types.includes("array") && !types.includes("object");
}

/** @param {Schema} schema */
export function isNumeric(schema) {
  return typesOf(schema).some((type) => type === "number" || type === "integer");
}

/**
 * @param {string} text
 * @param {Schema} schema
 */
export function parseScalar(text, schema) {
  const number = Number(text);
  const exact = Number.isFinite(number) && (!/^-?\d+$/.test(text) || Math.abs(number) <= Number.MAX_SAFE_INTEGER);
  return isNumeric(schema) && /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && exact ? number : text;
}

/**
 * Commas without spaces separate numbers only if nothing else does, so that "0,5 0,3" is refused and not read as four.
 * @param {string} text
 * @param {Schema} item
 */
export function parseList(text, item) {
  let parts = text.replace(/,$/, "").split(isNumeric(item) ? /\s*;\s*|\s*,\s+|\s+/ : /\s*,\s*/);
  if (parts.length === 1) parts = parts[0].split(",");
  return parts.map((part) => parseScalar(part, item));
}

/** @param {string} text */
function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * How a value with no parts of its own in the form is written and read.
 * @param {Schema} schema
 * @returns {{write: (value: any) => string, read: (text: string) => any, hint?: string, lines?: boolean}}
 */
export function notation(schema) {
  /** @param {any} value */
  const list = (value) => [value].flat().join(", ");
  const item = schema.items ?? {};
  const cell = item.items ?? {};
  if (isScalar(schema)) return { write: String, read: (text) => parseScalar(text, schema) };
  if (isScalar(item)) {
    /** @param {string} text */
    const read = (text) => {
      // "0,5" may be a half, so it is not taken for two numbers.
      if (typesOf(item).includes("number") && /^-?\d{1,3},\d+$/.test(text)) return [text];
      return text.startsWith("[") ? parseJson(text) : parseList(text, item);
    };
    return { write: list, read, hint: isNumeric(item) ? "a list, such as 1, 2, 3" : "a list, with commas between" };
  }
  if (isScalar(cell)) {
    return {
      write: (rows) => [rows].flat().map(list).join("\n"),
      read: (text) =>
        text.startsWith("[") ? parseJson(text) : text.split(/\s*\n\s*/).map((line) => parseList(line, cell)),
      hint: "a list on each line",
      lines: true,
    };
  }
  return { write: (value) => JSON.stringify(value, null, 1), read: parseJson, hint: "JSON", lines: true };
}
