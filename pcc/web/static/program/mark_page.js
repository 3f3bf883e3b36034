// The page on which a teacher marks a class's files.

import { button, element, warning } from "../dom.js";
import { count } from "../words.js";
import { chooser, MOST_KILOBYTES, saveFile, takeDrops } from "./files.js";
import { loadingBar, withoutPython } from "./loading.js";
import { asCsv, COLUMNS, cellsOf, FUNCTION_SECONDS, markFile } from "./marking.js";
import { Python } from "./python.js";
import { Unavailable } from "./runtime.js";

/** @import { Programming } from "../course/content.js" */
/** @import { Entry } from "./marking.js" */

const MOST_FILES = 300;
const ABOUT =
  "Each program gets the same tests as when a student presses Check. It runs in this browser, " +
  "apart from the others and with no access to your files. Nothing is uploaded.";
const LIMITS =
  `Up to ${MOST_FILES} files, of ${MOST_KILOBYTES} kB each. ` +
  `Each function has ${FUNCTION_SECONDS} seconds to run.`;

/** @param {File} file */
function pathOf(file) {
  return file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name;
}

export class MarkPage {
  /** @type {Map<Entry, HTMLElement>} each file, and its row */
  rows = new Map();
  body = element("tbody");
  notice = element("div");
  status = element("span", { role: "status" });
  bar = element("progress", { "aria-label": "Files marked" });
  isMarking = false;
  isStopped = false;
  isSaved = true;

  /** @param {Programming} programming */
  constructor(programming) {
    this.programming = programming;
    // Two files at a time, so that an endless one does not hold up the rest.
    this.lanes = [new Python(programming), new Python(programming)];
    this.marker = button("Mark", () => this.mark(), { class: "pcc-primary" });
    this.stopper = button("Stop", () => this.stop());
    this.saver = button("Save CSV", () => this.save());
    this.clearer = button("Clear", () => this.clear());
    const zone = element(
      "div",
      { class: "pcc-drop" },
      element("b", {}, "Drop the class's .py files here"),
      element("div", { class: "pcc-bar" }, ...this.choosers()),
      element("span", { class: "pcc-hint" }, LIMITS),
    );
    const buttons = [this.marker, this.stopper, this.saver, this.clearer];
    const progress = element("div", { class: "pcc-progress" }, this.status, this.bar);
    const heads = COLUMNS.map((name) => element("th", { scope: "col" }, name));
    const head = element("thead", {}, element("tr", {}, ...heads));
    const attributes = {
      class: "pcc-marks-table",
      tabindex: 0,
      role: "group",
      "aria-label": "Marks",
    };
    this.table = element("div", attributes, element("table", {}, head, this.body));
    this.loading = element("div", {}, loadingBar(this.lanes[0]));
    this.node = element(
      "div",
      { class: "pcc-marking" },
      element("h1", { tabindex: -1 }, "Mark a class"),
      element("p", {}, ABOUT),
      zone,
      element("div", { class: "pcc-bar" }, ...buttons, progress),
      this.loading,
      this.notice,
      this.table,
    );
    takeDrops(this.node, ({ files }) => this.add([...files]));
    addEventListener("beforeunload", (event) => this.isSaved || event.preventDefault());
    this.refresh();
  }

  choosers() {
    /** @param {File[]} files a folder's, among which are a host's own */
    const inFolder = (files) => {
      const programs = files.filter(({ name }) => /^(?!\._).*\.py$/i.test(name));
      this.add(programs);
      const others = files.length - programs.length;
      if (others) this.notice.append(warning(`Left out, as not .py: ${count(others, "file")}.`));
    };
    return [
      chooser("Choose files", { multiple: "" }, (files) => this.add(files)),
      chooser("Choose a folder", { webkitdirectory: "" }, inFolder),
    ];
  }

  get entries() {
    return [...this.rows.keys()];
  }

  /** @param {File[]} files */
  add(files) {
    const total = this.rows.size + files.length;
    if (total > MOST_FILES) {
      const why = `That makes ${total} files, and the limit is ${MOST_FILES}. None was added.`;
      this.notice.replaceChildren(warning(why));
      return;
    }
    this.notice.replaceChildren();
    const taken = new Set(this.entries.map(({ name }) => name));
    // A folder gives its files in any order.
    for (const file of [...files].sort((a, b) => pathOf(a).localeCompare(pathOf(b)))) {
      const own = pathOf(file);
      let name = own;
      for (let copy = 2; taken.has(name); copy++) name = `${own} (${copy})`;
      taken.add(name);
      const notes =
        name === own ? [] : [`An earlier file has its name. This has ${file.size} bytes.`];
      const entry = { name, file, notes };
      this.rows.set(entry, this.body.appendChild(element("tr")));
      this.show(entry);
    }
    this.refresh();
  }

  async mark() {
    this.isMarking = true;
    this.isStopped = false;
    this.notice.replaceChildren();
    this.refresh();
    this.stopper.focus();
    // The lanes share one iterator, which also reaches the files that are added meanwhile.
    const waiting = this.rows.keys();
    try {
      this.loading.hidden = false;
      await this.lanes[0].load();
      // Python starts again for each file, which is no news.
      this.loading.hidden = true;
      await Promise.all(this.lanes.map((python) => this.markIn(python, waiting)));
    } catch (error) {
      if (error instanceof Unavailable) this.notice.append(withoutPython(error, this.programming));
      else if (!this.isStopped) throw error;
    } finally {
      this.stop();
      const hadFocus = this.stopper.matches(":focus");
      this.isMarking = false;
      this.refresh();
      if (hadFocus) (this.marker.disabled ? this.saver : this.marker).focus();
    }
  }

  /**
   * @param {Python} python
   * @param {Iterable<Entry>} waiting
   */
  async markIn(python, waiting) {
    for (const entry of waiting) {
      if (this.isStopped) return;
      if (entry.mark) continue;
      entry.mark = await markFile(entry.file, python);
      this.isSaved = false;
      this.show(entry);
      this.refresh();
    }
  }

  stop() {
    this.isStopped = true;
    for (const python of this.lanes) python.stop();
  }

  save() {
    saveFile("marks.csv", asCsv(this.entries));
    this.isSaved = true;
  }

  clear() {
    this.rows.clear();
    this.body.replaceChildren();
    this.notice.replaceChildren();
    this.isSaved = true;
    this.refresh();
  }

  /** @param {Entry} entry */
  show(entry) {
    const [name, ...cells] = cellsOf(entry);
    const note = element("td", {}, cells.pop() ?? "");
    const outcomes = cells.map((outcome) =>
      entry.mark ? element("td", { "data-outcome": outcome }, outcome) : element("td"),
    );
    const head = element("th", { scope: "row" }, name);
    this.rows.get(entry)?.replaceChildren(head, ...outcomes, note);
  }

  refresh() {
    const { isMarking } = this;
    const total = this.rows.size;
    const done = this.entries.filter(({ mark }) => mark).length;
    this.marker.disabled = isMarking || done === total;
    this.stopper.hidden = !isMarking;
    this.saver.disabled = !done;
    this.clearer.disabled = isMarking || !total;
    this.table.hidden = !total;
    this.bar.hidden = !isMarking;
    this.bar.value = total && done / total;
    this.status.textContent = total ? `Marked ${done} of ${count(total, "file")}.` : "";
  }
}
