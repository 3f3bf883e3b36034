// A diagram has an axis, with its grid lines, only if its chapter gives that axis a name.

/** @import { View } from "../../drawing/plot.js" */
/** @import { DiagramSettings } from "../content.js" */

/**
 * @param {DiagramSettings} settings
 * @returns {Partial<View>}
 */
export function axesOf({ x_axis, y_axis }) {
  const across = x_axis ? { xName: x_axis } : { xTicks: [] };
  const up = y_axis ? { yName: y_axis } : { yTicks: [] };
  return { ...across, ...up };
}
