// The Save menu of any picture.

import { button, element } from "../dom.js";
import { Menu } from "../menu.js";
import { attempt, download, printPages } from "./files.js";
import { imageOf, svgText } from "./flatten.js";

const PNG_SCALE = 4;

/** @typedef {{name: string, picture: SVGSVGElement}} Figure the name is its file's, with no ending */

export class SaveMenu extends Menu {
  /**
   * @param {() => Figure} figure what is on screen. It throws if there is nothing to save.
   * @param {() => Promise<unknown>} [ready] ends when the screen has all that the visitor has done
   */
  constructor(figure, ready) {
    super("Save");
    this.ready = ready;
    this.offer("SVG", "A drawing that can be edited", () => saveSvg(figure()));
    this.offer("PNG", "An image", () => savePng(figure()));
    this.offer("PDF", "Choose Save as PDF in the print dialog", () =>
      printPages([figure().picture]),
    );
  }

  /**
   * @param {string} label
   * @param {string} hint
   * @param {() => unknown} save
   */
  offer(label, hint, save) {
    const work = async () => {
      await this.ready?.();
      await save();
    };
    this.add(
      button(label, () => attempt(this.opener, work)),
      hint,
    );
  }
}

/** @param {Figure} figure */
function saveSvg({ name, picture }) {
  download(`${name}.svg`, new Blob([svgText(picture)], { type: "image/svg+xml" }));
}

/** @param {Figure} figure */
async function savePng({ name, picture }) {
  const image = await imageOf(picture);
  const width = PNG_SCALE * image.width;
  const height = PNG_SCALE * image.height;
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const content = await new Promise((resolve) => canvas.toBlob(resolve));
  download(`${name}.png`, content);
}
