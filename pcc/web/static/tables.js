// The TOML tables that the browser shares with Python. pcc/web/assets.py lists their files, and
// puts them in front of every script.

/** @typedef {Record<string, string>} Clauses */

/**
 * @typedef {object} Look how an idea is drawn. style.toml explains the fields.
 * @property {string} name
 * @property {string} [brief]
 * @property {string} colour
 * @property {number} [width]
 * @property {"dash" | "dot"} [dash]
 * @property {number} [fill]
 * @property {string} [marker]
 * @property {number} [size]
 * @property {number} [opacity]
 */

/**
 * @typedef {object} Style
 * @property {Clauses} colours
 * @property {Clauses} layers
 * @property {string[]} usual_layers
 * @property {Record<string, number>} limits
 * @property {Record<string, Look>} looks
 */

/**
 * @typedef {object} QuestionText
 * @property {string[]} kinds
 * @property {string} text
 * @property {string} [tie]
 * @property {string[]} hides
 * @property {number} chapter
 */

/**
 * @typedef {object} Block a part of the pseudocode
 * @property {string} title
 * @property {string} source
 * @property {[paperStep: string, indent: number, text: string, kinds: string[]][]} lines
 */

/**
 * @typedef {object} Tables
 * @property {Record<string, Clauses> & {sides: Record<string, Clauses>}} narration
 * @property {Clauses} proof
 * @property {Clauses} readout
 * @property {Record<string, Clauses>} sentences the course's, by diagram
 * @property {{question: QuestionText[]}} questions
 * @property {{block: Block[]}} listing
 * @property {Record<"terms" | "names" | "notices" | "magnified" | "chords" | "triples", Clauses>} player
 * @property {Style} style
 */

/** @type {Tables} */
export const TABLES = /** @type {any} */ (globalThis).pccTables;
