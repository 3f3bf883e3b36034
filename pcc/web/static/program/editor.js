// The box in which a program is written: a plain text area, over its numbered and coloured lines.

import { element } from "../dom.js";
import { History } from "../history.js";
import { backALevel, newLine, PROSE, shifted, tidied, typed } from "./indenting.js";

/** @import { Draft } from "./indenting.js" */

const KEYWORDS =
  "and as assert break class continue def del elif else except False finally for from global if " +
  "import in is lambda None nonlocal not or pass raise return True try while with yield";
const TOKENS = new RegExp(
  `(${PROSE.source})|\\b(${KEYWORDS.replaceAll(" ", "|")})\\b|(?<=\\bdef )\\w+`,
  "g",
);
const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];

export class ProgramEditor {
  area = element("textarea", {
    "aria-label": "Your program",
    "aria-describedby": "pcc-program-keys",
    wrap: "off",
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
  });
  numbers = element("div", { class: "pcc-code-numbers", "aria-hidden": true });
  coloured = element("div", { class: "pcc-code-text", "aria-hidden": true });
  lamp = element("div", { class: "pcc-code-lamp", hidden: "" });
  /** @type {number | null} */
  lit = null;
  /** @type {History<Draft>} */
  history = new History();
  /** After Escape, Tab moves the focus as it does everywhere else. */
  isLeaving = false;

  /**
   * @param {string} source
   * @param {() => void} changed
   */
  constructor(source, changed) {
    const { area } = this;
    this.changed = changed;
    const parts = [this.lamp, this.coloured, this.numbers, area];
    this.node = element("div", { class: "pcc-code", translate: "no" }, ...parts);
    area.value = source;
    area.setSelectionRange(0, 0);
    area.addEventListener("keydown", (event) => this.pressed(event));
    area.addEventListener("beforeinput", (event) => this.typing(event));
    area.addEventListener("input", () => this.edited());
    area.addEventListener("scroll", () => this.follow());
    area.addEventListener("blur", () => {
      this.isLeaving = false;
    });
    area.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain");
      if (!text) return;
      event.preventDefault();
      this.change(typed(this.draft, tidied(text)));
    });
    // Results take room from the box. And one that leaves the page loses its scroll, with no event.
    new ResizeObserver(() => (this.lit ? this.reveal(this.lit) : this.follow())).observe(area);
    this.paint();
  }

  get source() {
    return this.area.value;
  }

  /** @returns {Draft} */
  get draft() {
    const { value, selectionStart, selectionEnd } = this.area;
    return { text: value, start: selectionStart, end: selectionEnd };
  }

  /**
   * Lights a line, and scrolls the box, but not the page, to show it.
   * @param {number | null} line counted from 1
   */
  light(line, isError = false) {
    this.lit = line;
    this.lamp.hidden = line === null;
    if (line === null) return;
    this.lamp.dataset.line = String(line);
    this.lamp.classList.toggle("pcc-code-error", isError);
    this.lamp.style.setProperty("--line", String(line - 1));
    this.reveal(line);
  }

  /** @param {number} line at whose end the caret is put */
  goTo(line) {
    const caret = this.source.split("\n").slice(0, line).join("\n").length;
    this.area.setSelectionRange(caret, caret);
    this.area.focus();
    this.reveal(line);
  }

  /** @param {string} text in place of the whole program, as one step of Undo */
  replace(text) {
    this.change({ text, start: 0, end: 0 });
  }

  /** @param {1 | -1} direction */
  shift(direction) {
    this.change(shifted(this.draft, direction));
  }

  /** @param {boolean} isBack Undo, or else Redo */
  retrace(isBack) {
    const draft = this.history.step(this.draft, isBack);
    if (draft) this.put(draft);
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    const { key, shiftKey, altKey } = event;
    const isCommand = (event.ctrlKey || event.metaKey) && !altKey;
    const letter = key.toLowerCase();
    if (key === "Tab" && !this.isLeaving && !isCommand && !altKey) {
      event.preventDefault();
      this.shift(shiftKey ? -1 : 1);
    } else if (isCommand && (letter === "z" || letter === "y")) {
      event.preventDefault();
      this.retrace(letter === "z" && !shiftKey);
    }
    if (!MODIFIERS.includes(key)) this.isLeaving = key === "Escape";
  }

  /**
   * A phone's keyboard names no keys, so Enter and Backspace are caught here.
   * @param {InputEvent} event
   */
  typing(event) {
    const { inputType: kind } = event;
    if (kind.startsWith("history")) {
      event.preventDefault();
      this.retrace(kind === "historyUndo");
      return;
    }
    const { draft } = this;
    const edit = { insertLineBreak: newLine, deleteContentBackward: backALevel }[kind];
    const next = event.cancelable && edit?.(draft);
    if (next) {
      event.preventDefault();
      this.change(next);
    } else {
      this.history.note(draft, draft.start === draft.end ? kind : "");
    }
  }

  /** @param {Draft} draft */
  change(draft) {
    if (draft.text === this.source) return;
    this.history.note(this.draft);
    this.put(draft);
  }

  /** @param {Draft} draft */
  put({ text, start, end }) {
    const { area } = this;
    const { scrollTop } = area;
    area.value = text;
    area.setSelectionRange(start, end);
    this.edited();
    const lines = text.slice(0, end).split("\n");
    const isAtMargin = !lines[lines.length - 1].trim();
    area.scrollTo(isAtMargin ? 0 : area.scrollLeft, scrollTop);
    this.reveal(lines.length);
  }

  edited() {
    this.light(null);
    this.paint();
    this.changed();
  }

  paint() {
    const { source } = this;
    const parts = document.createDocumentFragment();
    let done = 0;
    for (const { 0: token, 1: prose, 2: keyword, index } of source.matchAll(TOKENS)) {
      const kind = (prose && "prose") || (keyword && "keyword") || "name";
      parts.append(source.slice(done, index), element("span", { "data-token": kind }, token));
      done = index + token.length;
    }
    this.coloured.replaceChildren(parts, source.slice(done));
    const numbers = source.split("\n").map((_, place) => place + 1);
    this.numbers.textContent = numbers.join("\n");
    this.node.style.setProperty("--digits", String(Math.max(String(numbers.length).length, 2)));
  }

  /** @param {number} line */
  reveal(line) {
    const { area } = this;
    const height = Number.parseFloat(getComputedStyle(area).lineHeight);
    const highest = (line - 1.5) * height;
    const lowest = (line + 1.5) * height - area.clientHeight;
    area.scrollTop = Math.min(Math.max(area.scrollTop, lowest), highest);
    this.follow();
  }

  follow() {
    this.node.style.setProperty("--across", `${-this.area.scrollLeft}px`);
    this.node.style.setProperty("--down", `${-this.area.scrollTop}px`);
  }
}
