// The editor with its tools, and all that keeps a student's work from being lost.

import { button, element, warning } from "../dom.js";
import { ProgramEditor } from "./editor.js";
import { chooser, programIn, saveFile, takeDrops } from "./files.js";
import { tidied } from "./indenting.js";

const PROGRAM = "pcc program";
const EARLIER = "pcc earlier program";
const NOT_KEPT =
  "This browser does not let the page keep your program, so a reload would lose it. Press Save, " +
  "or copy the program if no file comes.";

/** @param {string} key */
function recalled(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {boolean} whether the browser allowed it
 */
function keep(key, text) {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

export class KeptProgram {
  name = "mine.py";
  /** The last work that Open or Start again replaced. */
  earlier = recalled(EARLIER) ?? "";
  notice = element("div");
  notKept = element("p", { class: "pcc-wrong", hidden: "" }, NOT_KEPT);

  /**
   * @param {string} starter
   * @param {() => void} changed
   */
  constructor(starter, changed) {
    this.starter = starter;
    /** Texts that can be had again, from a file or by Start again. */
    this.safe = new Set([starter]);
    this.editor = new ProgramEditor(recalled(PROGRAM) ?? starter, () => {
      this.notice.replaceChildren();
      this.keep();
      changed();
    });
    this.returner = button("Bring back my earlier program", () => this.replace(this.earlier, true));
    this.restarter = button("Start again", () => this.replace(starter));
    this.returner.hidden = !this.earlier;
    this.keep();
    takeDrops(this.editor.node, ({ files }) => this.open(files[0]));
    // Else a tab that was left open would later write its old program over the new one.
    addEventListener("storage", ({ key, newValue }) => {
      if (key === PROGRAM && newValue !== null && newValue === recalled(PROGRAM)) {
        this.editor.replace(newValue);
      }
    });
    addEventListener("beforeunload", (event) => {
      if (!this.notKept.hidden && !this.safe.has(this.editor.source)) event.preventDefault();
    });
  }

  tools() {
    const { editor } = this;
    const edits = [
      button("Undo", () => editor.retrace(true)),
      button("Redo", () => editor.retrace(false)),
      button("⇤", () => editor.shift(-1), { "aria-label": "Indent less", title: "Indent less" }),
      button("⇥", () => editor.shift(1), { "aria-label": "Indent more", title: "Indent more" }),
    ];
    // The caret stays in the program, and a phone's keyboard stays up.
    for (const edit of edits) edit.addEventListener("mousedown", (event) => event.preventDefault());
    const opener = chooser("Open", { accept: ".py,.txt" }, ([file]) => this.open(file));
    const saver = button("Save", () => this.save());
    return element("div", { class: "pcc-bar pcc-tools" }, ...edits, opener, saver);
  }

  keep() {
    this.notKept.hidden = keep(PROGRAM, this.editor.source);
  }

  save() {
    saveFile(this.name, this.editor.source);
  }

  /** @param {File} file */
  async open(file) {
    try {
      const text = tidied(await programIn(file));
      this.replace(text);
      this.safe.add(text);
      this.name = file.name.replace(/(\.py)?(\.txt)?$/i, ".py");
    } catch (error) {
      const why = /** @type {Error} */ (error).message;
      this.notice.replaceChildren(warning(`${file.name} was not opened. ${why}`));
    }
  }

  /**
   * @param {string} text
   * @param {boolean} isSwap whether the text is the earlier program
   */
  replace(text, isSwap = false) {
    const { source } = this.editor;
    if (source === text) return;
    if (isSwap || !this.safe.has(source)) {
      this.earlier = source === this.starter ? "" : source;
      keep(EARLIER, this.earlier);
    }
    this.returner.hidden = !this.earlier;
    this.editor.replace(text);
  }
}
