// The same request, written for a shell, R and Python. An API key is never written out.

/** @import {Options, Request} from "./types.js" */
import { route } from "./api.js";

/** @param {string} text */
function shell(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * @param {Request} request
 * @param {string} url
 * @param {boolean} keyed
 */
export function curl(request, url, keyed) {
  const options = JSON.stringify(request.options);
  const fileName = request.file?.name.replace(/["\\]/g, "\\$&");
  const body = request.file
    ? [`-F ${shell(`data=@"${fileName}"`)}`, `--form-string ${shell(`options=${options}`)}`]
    : ["-H 'Content-Type: application/json'", `--data-raw ${shell(options)}`];
  const key = keyed ? ['-H "Authorization: Bearer $PROGENY_API_KEY"'] : [];
  return [`curl ${shell(url + route(request))}`, ...key, ...body].join(" \\\n  ");
}

/**
 * JSON's escapes mean the same in R and Python. R refuses raw marks of text direction, so they are escaped too.
 * @param {string} text
 */
function quote(text) {
  const escaped = (/** @type {string} */ mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
}

/**
 * Joins items with commas, on several lines if need be: R's console cuts off a long pasted line.
 * @param {string[]} items
 */
function listed(items) {
  let [text, column] = ["", 0];
  for (const [i, item] of items.entries()) {
    const breaks = column + item.length > 80;
    text += (i === 0 ? "" : breaks ? ",\n      " : ", ") + item;
    column = (breaks ? 0 : column) + item.length + 2;
  }
  return text;
}

/**
 * @param {any} value
 * @returns {string}
 */
function pythonValue(value) {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) return `[${listed(value.map(pythonValue))}]`;
  const entries = Object.entries(value).map(([name, part]) => `${quote(name)}: ${pythonValue(part)}`);
  return `{${listed(entries)}}`;
}

const reservedInR = /^(if|else|repeat|while|function|for|in|next|break)$/;

/** @param {string} name */
function rName(name) {
  return /^[a-z][a-z\d_]*$/.test(name) && !reservedInR.test(name) ? name : quote(name);
}

/**
 * @param {any} value
 * @returns {string}
 */
function rValue(value) {
  if (value === null) return "NA";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) {
    const plain =
      value.length > 0 && value.every((item) => typeof item !== "object" && typeof item === typeof value[0]);
    return `${plain ? "c" : "list"}(${listed(value.map(rValue))})`;
  }
  const entries = Object.entries(value).map(([name, part]) => `${rName(name)} = ${rValue(part)}`);
  return `list(${listed(entries)})`;
}

/**
 * The general functions are called, which take every family that the server has.
 * @param {Request} request
 * @param {string} nothing The language's word for no data.
 * @returns {[leading: string[], options: Options]} The family and any file, and the named arguments.
 */
function clientArguments({ task, family, options, file }, nothing) {
  const { family: _, ...named } = options;
  const data = task === "estimate" ? [file ? quote(file.name) : nothing] : [];
  return [[quote(family), ...data], named];
}

/**
 * @param {Request} request
 * @param {string} url
 * @param {boolean} keyed
 */
export function python(request, url, keyed) {
  const [leading, options] = clientArguments(request, "None");
  const named = Object.entries(options).map(([name, value]) => `${name}=${pythonValue(value)}`);
  return [
    "# To install, in Progeny's source folder: pip install ./clients/python",
    '# "pip install progeny" would fetch an unrelated package.',
    "import progeny\n",
    `client = progeny.Client(${quote(url)})${keyed ? "  # reads PROGENY_API_KEY" : ""}`,
    `result = client.${request.task}(`,
    ...[...leading, ...named].map((argument) => `    ${argument},`),
    ")",
    "print(result)",
  ].join("\n");
}

/**
 * @param {Request} request
 * @param {string} url
 * @param {boolean} keyed
 */
export function r(request, url, keyed) {
  const [leading, options] = clientArguments(request, "NULL");
  const name = { estimate: "fit_family", simulate: "simulate_process", study: "run_study" }[request.task];
  const named = Object.entries(options).map(([option, value]) => `${rName(option)} = ${rValue(value)}`);
  return [
    `# To install, in Progeny's source folder: remotes::install_local("clients/r")`,
    "# Bioconductor's progeny is an unrelated package.",
    "library(progeny)\n",
    `result <- ${name}(`,
    ...[...leading, ...named].map((argument) => `  ${argument},`),
    `  url = ${quote(url)}${keyed ? " # the key is read from PROGENY_API_KEY" : ""}`,
    ")",
    "print(result)",
  ].join("\n");
}
