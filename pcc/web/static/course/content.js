// What Python gives the course. pcc/web/course.py has the same shapes.

/**
 * @typedef {object} Slider
 * @property {string} label
 * @property {number} min
 * @property {number} [max] without one, it picks one of the points
 * @property {number} step
 * @property {number} value
 * @property {boolean} [steps] it has buttons that move it by one step
 * @property {number[]} [printed] on paper, each of these values gets a picture
 */

/**
 * @typedef {object} DiagramSettings
 * @property {string} points as a link holds them. With none, there is nothing to drag.
 * @property {Slider[]} sliders
 * @property {"dots" | "plain" | "squares"} look
 * @property {string} x_axis its name. Without one, it is not drawn.
 * @property {string} y_axis
 */

/** @typedef {{before: string, diagram: string, after: string}} Part a diagram, between its HTML */

/**
 * @typedef {object} Chapter
 * @property {number} number by which links name it, wherever it stands in the course
 * @property {string} title
 * @property {Part[]} parts
 * @property {string} mathematics HTML
 * @property {Record<string, DiagramSettings>} diagrams
 * @property {string} asked the diagram that its question is about, if it has one
 * @property {string} question
 */

/**
 * @typedef {object} Programming
 * @property {string} starter the program that the editor opens with
 * @property {string} checker check.pyz, in base64
 * @property {string} pyodide the address of Pyodide's folder, which ends in /
 */

/**
 * @typedef {object} CourseMap
 * @property {string} lead HTML: what the course is for
 * @property {string} diagram the one that stands beside that
 * @property {string} route HTML: the chapters, in their stretches
 */

/**
 * @typedef {object} Content
 * @property {CourseMap} map
 * @property {Chapter[]} chapters in order
 * @property {Record<string, import("../player/picker.js").Example>} examples
 * @property {{title: string, q: number, level: number}[]} topics of the problems, which take turns
 * @property {string[]} problems by number: a digit for each f
 * @property {Programming} programming
 */

export {};
