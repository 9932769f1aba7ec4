// The shapes of the API, as far as the dashboard reads them, and of its own parts.

/**
 * @typedef {Record<string, any>} Options
 * @typedef {string | number | boolean | null} Cell
 * @typedef {Record<string, Cell>} Row
 * @typedef {{name: string, about: string}} Entry
 * @typedef {{name: string, about: string, columns: (Entry & {required: boolean})[]}} Layout
 * @typedef {{name: string, title: string, about: string, route: string, request: Options}} Example
 * @typedef {{version: string, families: Family[]}} Catalogue
 * @typedef {{pointer?: string, row?: number, line?: number, column?: string, message: string}} Fault
 * @typedef {{detail: string, code: string, request_id?: string, errors?: Fault[]}} Problem
 * @typedef {{done: number, total: number, stage: string}} Progress
 * @typedef {{rows: number, layout: string, columns: Record<string, string>, ignored: string[]}} Input
 * @typedef {{name: string, title: string, svg: string}} Plot
 * @typedef {{code: string, message: string, rows?: number[]}} Warning
 * @typedef {{group: Row, result?: Result, error?: Problem}} Group
 */

/**
 * @typedef {object} Schema
 * @property {string | string[]} [type]
 * @property {string} [description]
 * @property {any} [default]
 * @property {any[]} [enum]
 * @property {Record<string, Schema>} [properties]
 * @property {string[]} [required]
 * @property {Schema | boolean} [additionalProperties]
 * @property {Schema} [items]
 * @property {Schema[]} [anyOf]
 * @property {Schema[]} [oneOf]
 */

/**
 * @typedef {object} Family
 * @property {string} name
 * @property {string} title
 * @property {string} question
 * @property {string} about
 * @property {Layout[]} layouts
 * @property {Entry[]} terms
 * @property {(Entry & {columns: Entry[]})[]} tables
 * @property {Schema} options
 * @property {Schema} parameters
 * @property {Schema} design
 * @property {Example[]} examples
 */

/**
 * The answer of any route.
 * @typedef {object} Result
 * @property {string} [summary]
 * @property {string} [method]
 * @property {Row[]} [estimates]
 * @property {Options} [fit]
 * @property {Row[]} [data]
 * @property {Record<string, Row[]>} [tables]
 * @property {Options | null} [parameters]
 * @property {Plot[]} [plots]
 * @property {Warning[]} [warnings]
 * @property {Group[]} [groups]
 * @property {{seed: number, level: number, input?: Input}} meta
 */

/**
 * @typedef {"estimate" | "simulate" | "study"} Task
 * @typedef {{task: Task, family: string, options: Options, file?: File}} Request
 */

/**
 * The inputs for one value.
 * @typedef {object} Control
 * @property {HTMLElement} element
 * @property {() => any} get The value, or undefined if it is left empty.
 * @property {(path: string[]) => HTMLElement} find The field nearest to a path below this one.
 */

/**
 * The inputs of one task.
 * @typedef {object} Form
 * @property {HTMLElement} element
 * @property {(options: Options) => void} load
 * @property {() => Request} request
 * @property {(fault: Fault) => Place | undefined} locate
 * @property {(outcome: {result?: Result, problem?: Problem}) => void} [learn]
 */

/**
 * Where a fault lies in a form: a field, or a line of the data.
 * @typedef {{field?: HTMLElement, excerpt?: string, show?: () => void}} Place
 */

export {};
