// Cuts shapes down to what a magnified picture shows. A browser is slow to dash a line that runs on
// for millions of pixels, and other programs may not draw it at all.

/** @import { Look } from "../tables.js" */
/** @import { Axes, Pixel } from "./painter.js" */

const MARGIN = 30; // pixels, so that no cut and no mark on it can be seen

/**
 * @param {Pixel[]} pixels a shape's corners
 * @param {Look} look
 * @param {Pick<Axes, "width" | "height">} size
 */
export function cropped(pixels, look, { width, height }) {
  /** @type {((pixel: Pixel) => number)[]} how far inside each edge a pixel is */
  const depths = [
    (pixel) => pixel[0] + MARGIN,
    (pixel) => width + MARGIN - pixel[0],
    (pixel) => pixel[1] + MARGIN,
    (pixel) => height + MARGIN - pixel[1],
  ];
  let kept = pixels;
  for (const depth of depths) {
    if (look.width === undefined) kept = kept.filter((pixel) => depth(pixel) >= 0);
    else kept = cutAtEdge(kept, depth, Boolean(look.fill));
  }
  return kept;
}

/**
 * One pass of Sutherland and Hodgman's clipping. What was outside runs along the edge instead.
 * @param {Pixel[]} pixels
 * @param {(pixel: Pixel) => number} depth
 * @param {boolean} isClosed
 */
function cutAtEdge(pixels, depth, isClosed) {
  /** @type {Pixel[]} */
  const kept = [];
  let before = isClosed ? pixels.at(-1) : undefined;
  for (const pixel of pixels) {
    const isInside = depth(pixel) >= 0;
    if (before && isInside !== depth(before) >= 0) {
      const share = depth(before) / (depth(before) - depth(pixel));
      const across = before[0] + share * (pixel[0] - before[0]);
      const down = before[1] + share * (pixel[1] - before[1]);
      kept.push([across, down]);
    }
    if (isInside) kept.push(pixel);
    before = pixel;
  }
  return kept;
}
