// The student's changes to a chapter's diagrams, and the settings that carry them in an address.

import { formatPoints } from "../address.js";
import { count } from "../words.js";
import { POINT_LIMITS, sketch, unedited } from "./editor.js";

/** @import { Address } from "../address.js" */
/** @import { Chapter } from "./content.js" */
/** @import { Edits } from "./editor.js" */

const BAD_POINTS =
  `A diagram needs ${POINT_LIMITS.join(" to ")} points at different x, ` +
  "written like 1:0,2:1.5,3:1. The course's own are shown instead of the link's.";

/** @type {Map<string, Edits>} by diagram. They last while the student is in other chapters. */
const KEPT = new Map();

export class ChapterEdits {
  /** @type {Set<string>} on what the address has that cannot be used */
  warnings = new Set();

  /**
   * @param {Chapter} chapter
   * @param {Address} address
   * @param {boolean} isEmbedded an embedded diagram's address is the teacher's, and stays as it is
   */
  constructor(chapter, address, isEmbedded) {
    this.chapter = chapter;
    this.address = address;
    this.isEmbedded = isEmbedded;
    /** @type {Map<string, Edits>} */
    this.edits = isEmbedded ? new Map() : KEPT;
    const names = Object.keys(chapter.diagrams);
    const named = names.find((name) => name === address.get("diagram"));
    /** The diagram that the address's points and sliders are for. */
    this.linked = named ?? (chapter.asked || names[0]);
    if (this.linked) {
      this.takePoints(chapter.asked, address.get("data"));
      this.takePoints(this.linked, address.get("points"));
      this.takeValues(this.linked, address.get("sliders"));
      this.writeAddress();
    }
    /** @type {Map<string, Edits>} */
    this.teachers = new Map(isEmbedded ? this.edits : []);
  }

  /**
   * @param {string} name
   * @param {string | null} text
   */
  takePoints(name, text) {
    if (!text || !this.chapter.diagrams[name]?.points) return;
    const rows = sketch(text);
    if (rows) this.edits.set(name, { ...this.of(name), rows });
    else this.warnings.add(BAD_POINTS);
  }

  /**
   * A slider keeps any number within its own range.
   * @param {string} name
   * @param {string | null} text
   */
  takeValues(name, text) {
    if (!text) return;
    const values = text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));
    const { length } = this.chapter.diagrams[name].sliders;
    if (values.length === length && values.every(Number.isFinite)) {
      this.edits.set(name, { ...this.of(name), values });
    } else {
      const fault = `This diagram has ${count(length, "slider")}, and takes a number for each.`;
      this.warnings.add(`${fault} The link's values are not used.`);
    }
  }

  /** @param {string} name */
  of(name) {
    return this.edits.get(name) ?? unedited(this.chapter.diagrams[name]);
  }

  /**
   * What Reset goes back to.
   * @param {string} name
   */
  original(name) {
    return this.teachers.get(name) ?? unedited(this.chapter.diagrams[name]);
  }

  /**
   * The address has room for one diagram, and holds the one whose points were changed last.
   * @param {string} name
   * @param {Edits} edits
   */
  set(name, edits) {
    this.edits.set(name, edits);
    const { points, sliders } = this.settingsOf(name);
    if (points || (sliders && !this.changedPoints(this.linked))) {
      if (name !== this.linked && !this.isEmbedded) this.address.set({ diagram: name });
      this.linked = name;
    }
    this.writeAddress();
  }

  writeAddress() {
    if (this.isEmbedded) return;
    const { points, ...others } = this.settingsOf(this.linked);
    // The long list goes last, so that the rest can be read.
    this.address.set({ ...others, points: null });
    this.address.set({ points });
  }

  /**
   * What a link needs to show a diagram as it is now. Whatever is unchanged is null.
   * @param {string} name
   */
  settingsOf(name) {
    const { asked, diagrams } = this.chapter;
    const sliders = this.of(name).values.join();
    return {
      points: this.changedPoints(name),
      sliders: sliders === unedited(diagrams[name]).values.join() ? null : sliders,
      data: asked && asked !== name ? this.changedPoints(asked) : null,
    };
  }

  /** @param {string} name */
  changedPoints(name) {
    const points = formatPoints(this.of(name).rows);
    return points === formatPoints(unedited(this.chapter.diagrams[name]).rows) ? null : points;
  }
}
