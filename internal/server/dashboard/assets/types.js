// The shapes of the API, as far as the dashboard reads them, and of its own parts.

/**
 * @typedef {Record<string, any>} Options
 * @typedef {string | number | boolean | null} Cell
 * @typedef {Record<string, Cell>} Row
 * @typedef {{name: string, about: string}} Entry
 * @typedef {{name: string, about: string, columns: (Entry & {required: boolean})[]}} Layout
 * @typedef {{name: string, title: string, about: string, route: string, request: Options}} Example
 * @typedef {{version: string, families: Family[]}} Catalogue
 * @typedef {{name: string, kind: string, examples: string[]}} Column
 * @typedef {{family: string, layout: string, columns: Record<string, string>, reading: string, needs: string[], obstacle?: string, warnings?: Warning[]}} Candidate
 * @typedef {{rows: number, columns: Column[], candidates: Candidate[], warnings: Warning[]}} Inspection
 * @typedef {{pointer?: string, row?: number, line?: number, column?: string, message: string}} Fault
 * @typedef {{detail: string, code: string, request_id?: string, errors?: Fault[], columns?: string[], suggestion?: Candidate}} Problem
 * @typedef {{done: number, total: number, stage: string}} Progress
 * @typedef {{rows: number, layout: string, columns: Record<string, string>, ignored: string[], reading: string}} Input
 * @typedef {{name: string, title: string, svg: string}} Plot
 * @typedef {{code: string, severity: "note" | "caution" | "serious", message: string, rows?: number[]}} Warning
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
 * @property {FormAdvice} form
 */

/**
 * @typedef {object} FormAdvice
 * @property {"outbreaks" | "populations"} [subject]
 * @property {string[]} [usual]
 * @property {Options} [suggested]
 * @property {string[]} [advanced]
 * @property {Record<string, string>} [plain]
 * @property {Record<string, "types" | "columns">} [choices]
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
 * @property {(options: Options, vocabulary?: Vocabulary) => void} load
 * @property {() => Request} request
 * @property {(fault: Fault) => Place | undefined} locate
 * @property {(outcome: {result?: Result, problem?: Problem}) => void} [learn]
 */

/**
 * @typedef {object} DataParts
 * @property {(file: File | undefined) => void} open
 * @property {(text: string) => void} paste
 * @property {(handed: Handed) => Promise<string[]>} take Gives the needed options for the user to give or check.
 * @property {(options: Options) => void} adopt Sets some options, and keeps the user's others.
 * @property {(candidate: Candidate) => void} askInstead
 * @typedef {Form & DataParts} EstimateForm
 */

/**
 * What a control needs to know of the form around it.
 * @typedef {object} Scope
 * @property {string[]} [usual] The paths to show first.
 * @property {string[]} [advanced] The properties for specialists.
 * @property {number} [mostShown] An object with no more properties folds none.
 * @property {string[]} [siblings] The properties beside this one.
 * @property {string[]} [inherited] In a list's item, the properties beside the list.
 * @property {(name: string) => string[] | undefined} [choices] The names that a field can hold, if they are known.
 * @property {Vocabulary} [vocabulary]
 */

/**
 * @typedef {{plain: boolean, symbols: Record<string, string>}} Vocabulary
 * @typedef {{file: File, options: Options, candidate?: Candidate}} Handed A table on its way to a question.
 */

/**
 * The ways from one part of the page to another.
 * @typedef {object} Journeys
 * @property {Family[]} families
 * @property {(name: string) => Family} family
 * @property {(family: string, handed: Handed) => void} ask
 * @property {(family: Family, options: Options) => void} carry
 * @property {(task: "simulate" | "study", request: Request, result: Result) => void} goOn
 */

/**
 * Where a fault lies in a form: a field, or a line of the data.
 * @typedef {{field?: HTMLElement, excerpt?: string, show?: () => void}} Place
 */

export {};
