// Where a student writes, checks and watches a program.

import { button, element } from "../dom.js";
import { checkerButton } from "./files.js";
import { KeptProgram } from "./keeping.js";
import { loadingBar, withoutPython } from "./loading.js";
import { Python, Stopped } from "./python.js";
import { Unavailable } from "./runtime.js";
import { tryFunctions } from "./trying.js";
import { Verdicts } from "./verdicts.js";
import { Watch } from "./watch.js";

/** @import { Programming } from "../course/content.js" */
/** @import { Finding } from "./verdicts.js" */

const KEYS = "Tab indents. Escape, then Tab, leaves the box. Ctrl+Enter checks.";

export class Desk {
  notice = element("div");
  status = element("span", { role: "status", class: "pcc-hint" });
  stopper = button("Stop", () => this.python.stop(), { hidden: "" });
  /** @type {Promise<void>} the latest check */
  checking = Promise.resolve();
  isLoading = false;

  /** @param {Programming} programming */
  constructor(programming) {
    this.programming = programming;
    this.python = new Python(programming);
    const program = new KeptProgram(programming.starter, () => this.edited());
    const { editor } = program;
    this.editor = editor;
    this.verdicts = new Verdicts(editor);
    this.watch = new Watch({ python: this.python, editor });
    this.checker = button("Check", () => this.check(), { class: "pcc-primary" });
    const watcher = button("Watch", () => this.openWatch());
    const actions = element("div", { class: "pcc-bar" }, this.checker, watcher, this.stopper);
    const bar = element("div", { class: "pcc-bar pcc-desk-bar" }, actions, program.tools());
    const keys = element("p", { id: "pcc-program-keys", class: "pcc-hint" }, KEYS);
    const rare = [program.restarter, checkerButton(programming)];
    this.results = element(
      "div",
      { class: "pcc-results", tabindex: 0, role: "group", "aria-label": "Results" },
      program.notice,
      this.notice,
      loadingBar(this.python),
      this.watch.node,
      this.verdicts.node,
      this.status,
      program.notKept,
      element("div", { class: "pcc-bar pcc-tools" }, program.returner, ...rare, keys),
    );
    this.node = element("div", { class: "pcc-desk" }, editor.node, bar, this.results);
    editor.node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.check();
    });
  }

  edited() {
    this.watch.close();
    this.verdicts.outdate();
  }

  /** A check that is still going gives way to the new one. */
  check() {
    if (this.isLoading) return;
    if (!this.stopper.hidden) this.python.stop();
    this.checking = this.checking.then(() => this.runCheck());
  }

  async runCheck() {
    const { verdicts, status } = this;
    this.clear();
    this.stopper.hidden = false;
    try {
      verdicts.clear();
      await this.load();
      // Again, since the student may have edited meanwhile.
      verdicts.clear();
      this.editor.light(null);
      /** @param {Finding} finding */
      const heard = (finding) => {
        verdicts.hear(finding);
        const words = `Trying ${verdicts.calling?.name || "your program"}…`;
        if (status.textContent !== words) status.textContent = words;
      };
      await tryFunctions(this.python, { entry: "check", program: this.editor.source, heard });
      status.textContent = "";
    } catch (error) {
      this.report(error);
    } finally {
      if (this.stopper.matches(":focus")) this.checker.focus();
      this.stopper.hidden = true;
    }
  }

  async openWatch() {
    await this.checking;
    this.clear();
    try {
      await this.load();
      await this.watch.open(this.verdicts.failing);
    } catch (error) {
      this.report(error);
    }
  }

  async load() {
    this.isLoading = true;
    try {
      await this.python.load();
    } finally {
      this.isLoading = false;
    }
  }

  clear() {
    this.watch.close();
    this.notice.replaceChildren();
    this.status.textContent = "";
    this.results.scrollTop = 0;
  }

  /** @param {unknown} error */
  report(error) {
    this.status.textContent = error instanceof Stopped ? "Stopped." : "";
    if (error instanceof Unavailable) this.notice.append(withoutPython(error, this.programming));
    else if (!(error instanceof Stopped)) throw error;
  }
}

/**
 * Buttons that go between the editor and the stages, where those cannot stand side by side.
 * @param {HTMLElement} desk
 * @param {HTMLElement} text
 */
export function shortcuts(desk, text) {
  const stages = [...text.querySelectorAll("h2")].flatMap((heading) => {
    const [name] = heading.textContent?.match(/^[^:]+(?=:)/) ?? [];
    return name ? button(name, () => heading.scrollIntoView()) : [];
  });
  const back = button("Editor", () => desk.scrollIntoView());
  return element("div", { class: "pcc-bar pcc-tools pcc-shortcuts" }, back, ...stages);
}
