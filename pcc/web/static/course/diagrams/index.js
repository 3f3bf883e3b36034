// Each diagram, by the name that a chapter gives it.

import { band, bends, challenge, demo, scan, witnesses } from "./hulls.js";
import { endsOfJoin, join } from "./joins.js";
import { average, ends, normal, string } from "./limits.js";
import { again, rounds, tilt } from "./rounds.js";

/** @type {Record<string, import("./parts.js").Diagram>} */
export const DIAGRAMS = {
  demo,
  bends,
  band,
  witnesses,
  challenge,
  scan,
  join,
  ends_of_join: endsOfJoin,
  rounds,
  tilt,
  again,
  string,
  ends,
  outlier: ends,
  normal,
  average,
};
