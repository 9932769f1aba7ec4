/** @import {Inspection, Options, Problem} from "./types.js" */
import { asProblem, inspect } from "./api.js";

/** The options that settle how a file is read, whatever the family. */
export const readOptions = ["decimal", "date_order", "week_system", "encoding", "sheet"];

/** Long enough that typing does not send the table at every key. */
const pauseMilliseconds = 300;

/**
 * Asks the service what a table holds, whenever it or the way to read it has changed. Only the latest answer is told.
 * @param {(outcome: {inspection?: Inspection, problem?: Problem}) => void} tell
 */
export function inspector(tell) {
  /** @type {{file?: File, options?: string, controller?: AbortController}} */
  let asked = {};
  /**
   * @param {File | undefined} file
   * @param {Options} options
   * @returns {boolean} Whether an answer is on its way for the change.
   */
  return (file, options) => {
    const reading = Object.fromEntries(readOptions.map((name) => [name, options[name]]));
    if (file === asked.file && JSON.stringify(reading) === asked.options) return false;
    asked.controller?.abort();
    const controller = new AbortController();
    asked = { file, options: JSON.stringify(reading), controller };
    if (!file) return false;
    const ask = () =>
      inspect(file, reading, controller.signal).then(
        (inspection) => controller.signal.aborted || tell({ inspection }),
        (error) => controller.signal.aborted || tell({ problem: asProblem(error) }),
      );
    setTimeout(ask, pauseMilliseconds);
    return true;
  };
}
