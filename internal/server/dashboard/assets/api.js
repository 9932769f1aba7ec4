/** @import {Catalogue, Family, Inspection, Options, Problem, Progress, Request, Result, Task} from "./types.js" */

/** A problem, from the service or on the way to it. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** The service's address, with its base path. */
export const serviceUrl = new URL("..", import.meta.url).href.replace(/\/$/, "");

const keyName = `key for ${serviceUrl}`;
let key = "";
try {
  key = sessionStorage.getItem(keyName) ?? "";
} catch {
  // Where storage is blocked, the key lasts until the page is reloaded.
}

/** @param {string} value Kept for this tab only; empty to forget it. */
export function setKey(value) {
  key = value;
  try {
    sessionStorage.setItem(keyName, value);
  } catch {
    // As above.
  }
}

/** @returns {boolean} */
export function hasKey() {
  return key !== "";
}

/** @param {Pick<Request, "task" | "family">} request */
export function route({ task, family }) {
  return task === "estimate" ? `/v1/estimate/${family}` : `/v1/${task}`;
}

/**
 * @param {Family} family
 * @param {Task} task
 */
export function examplesOf(family, task) {
  return family.examples.filter((example) => example.route.endsWith(route({ task, family: family.name })));
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function asProblem(error) {
  if (error instanceof Refusal) return error.problem;
  if (!(error instanceof TypeError)) console.error(error);
  return {
    code: "no_answer",
    detail: "No answer came from the server. Check your connection, and that the server is running, then try again.",
  };
}

/**
 * @param {string} path
 * @param {Record<string, string>} headers
 * @param {RequestInit} [init]
 */
async function call(path, headers, init = {}) {
  const authorised = key ? { ...headers, Authorization: `Bearer ${key}` } : headers;
  const response = await fetch(serviceUrl + path, { ...init, headers: authorised });
  if (response.ok) return response;
  const problem = await response.json().catch(() => null);
  const detail = `The server, or a gateway before it, answered with status ${response.status}. Try again later.`;
  throw new Refusal(problem?.detail ? problem : { code: "no_answer", detail });
}

/** @returns {Promise<Catalogue>} */
export async function fetchCatalogue() {
  return (await call("/v1/families", { Accept: "application/json" })).json();
}

/**
 * @param {File} file
 * @param {Options} options
 */
function formOf(file, options) {
  const form = new FormData();
  form.append("options", JSON.stringify(options));
  form.append("data", file);
  return form;
}

/**
 * @param {File} file
 * @param {Options} options
 * @param {AbortSignal} signal
 * @returns {Promise<Inspection>}
 */
export async function inspect(file, options, signal) {
  const init = { method: "POST", body: formOf(file, options), signal };
  return (await call("/v1/inspect", { Accept: "application/json" }, init)).json();
}

/**
 * @param {Request} request
 * @param {AbortSignal} signal Closes the connection, which stops the server's work.
 * @param {(progress: Progress) => void} onProgress
 * @returns {Promise<Result>}
 */
export async function run(request, signal, onProgress) {
  /** @type {Record<string, string>} */
  const headers = { Accept: "text/event-stream" };
  const body = request.file ? formOf(request.file, request.options) : JSON.stringify(request.options);
  if (!request.file) headers["Content-Type"] = "application/json";
  const response = await call(route(request), headers, { method: "POST", body, signal });
  for await (const { event, data } of events(response)) {
    if (event === "progress") onProgress(JSON.parse(data));
    if (event === "result") return JSON.parse(data);
    if (event === "error") throw new Refusal(JSON.parse(data));
  }
  throw new TypeError("the stream ended early");
}

/**
 * Reads server-sent events, which EventSource cannot do for a POST.
 * @param {Response} response
 */
async function* events(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let [partial, event, data] = ["", "", ""];
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) {
      if (line.startsWith("event:")) event = line.slice(6).trim();
      else if (line.startsWith("data:")) data += line.slice(5);
      else if (line.trim() === "") {
        yield { event, data };
        [event, data] = ["", ""];
      }
    }
  }
}
