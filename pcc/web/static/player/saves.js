// The player's Save menu: a step as a figure, and the run as slides, a video or a handout.

import { download, printPages } from "../saving/files.js";
import { flatten } from "../saving/flatten.js";
import { Progress } from "../saving/progress.js";
import { SaveMenu } from "../saving/save_menu.js";
import { pictureOf } from "../saving/sheet.js";
import { Recording } from "../saving/video.js";
import { MOST_PRINTED } from "./handout.js";
import { Backstage, pagesOf, Slide, stepFigure } from "./pictures.js";

/** @import { Page } from "./pictures.js" */
/** @import { Player } from "./player.js" */

const MOST_SLIDES = 200;
const LAST_HOLD = 2000; // ms, the least for which a video shows its end

/** @param {Player} player */
export function saveMenuOf(player) {
  const menu = new SaveMenu(() => stepFigure(player), player.host.ready);
  const limit = (/** @type {number} */ most) => `up to ${most} steps`;
  menu.offer("Slides", `16:9 pages to save as PDF, ${limit(MOST_SLIDES)}`, () =>
    printSlides(player, menu.opener),
  );
  menu.offer("Video", `Recorded at the chosen speed, ${limit(MOST_SLIDES)}`, () =>
    saveVideo(player, menu.opener),
  );
  if (player.isInset) return menu;
  menu.offer("Print handout", `Small pictures in grey, ${limit(MOST_PRINTED)}`, () => {
    document.querySelector(".pcc-pages")?.remove();
    print();
  });
  return menu;
}

/**
 * @param {Player} player
 * @param {HTMLElement} opener
 */
async function printSlides(player, opener) {
  const { pages, total } = pagesOf(player, MOST_SLIDES);
  const progress = new Progress("Making slides", pages.length, opener);
  // Each has a new stage, on which nothing glides.
  const stages = pages.map(() => new Backstage(player));
  const pictures = [];
  try {
    for (const [place, page] of pages.entries()) {
      progress.show(place);
      const slide = new Slide(stages[place], total);
      pictures.push(pictureOf(slide.sheet, () => slide.show(page)));
      await new Promise((resolve) => setTimeout(resolve));
      if (progress.isStopped) break;
    }
  } finally {
    progress.close();
  }
  if (!progress.isCancelled) printPages(pictures);
}

/**
 * @param {Player} player
 * @param {HTMLElement} opener
 */
async function saveVideo(player, opener) {
  const { pages, total } = pagesOf(player, MOST_SLIDES);
  const time = Number(player.transport.speed.value);
  const recording = new Recording();
  const progress = new Progress("Recording", pages.length, opener);
  const slide = new Slide(new Backstage(player), total);

  /** @type {(page: Page, time: number) => Promise<void>} */
  const record = async (page, time) => {
    slide.show(page);
    const end = performance.now() + time;
    let isStale = true;
    do {
      if (isStale) {
        isStale = slide.isGliding;
        await recording.show(flatten(slide.sheet));
      }
      await recording.hold();
    } while (performance.now() < end && !progress.isStopped);
  };

  try {
    for (const [place, page] of pages.entries()) {
      progress.show(place);
      await record(page, page === pages.at(-1) ? Math.max(time, LAST_HOLD) : time);
      if (progress.isStopped) break;
    }
    const video = await recording.finish();
    if (progress.isCancelled) return;
    if (!video.size) throw new Error("The video was stopped before its first frame.");
    download(`steps.${recording.ending}`, video);
  } finally {
    slide.sheet.remove();
    progress.close();
  }
}
