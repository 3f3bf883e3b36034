// The page's address, which holds its settings, and what is kept over a reload.
// A sandboxed frame or a blob: page may refuse both. Everything then still works, from memory.

/** @import { Rows } from "./solver/points.js" */

/** @typedef {Record<string, string | number | null>} Changes null removes a setting */

export const MOST_LINK_POINTS = 200;
// Decimals only, as in pcc/data/examples.py.
const NUMBER = /^ *[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)? *$/;

/**
 * A query that stays readable: commas and colons need no escapes there.
 * @param {URLSearchParams | Record<string, string>} settings
 */
export function readable(settings) {
  return new URLSearchParams(settings).toString().replace(/%2C|%3A/g, decodeURIComponent);
}

/**
 * Points as a link holds them, x:f,x:f and so on, in order of x.
 * @param {Rows} rows
 */
export function formatPoints({ x, f }) {
  const pairs = x.map((own, row) => [own, f[row]]);
  pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return pairs.map((pair) => pair.join(":").replaceAll("+", "")).join();
}

/**
 * @param {string} text
 * @returns {Rows | undefined} nothing, if the text is no list of points
 */
export function parsePoints(text) {
  const pairs = text.split(",").map((pair) => pair.split(":"));
  const isNumber = (/** @type {string} */ part) =>
    NUMBER.test(part) && Math.abs(Number(part)) < 1e100;
  const isValid = pairs.every((pair) => pair.length === 2 && pair.every(isNumber));
  if (!isValid || pairs.length > MOST_LINK_POINTS) return undefined;
  return { x: pairs.map(([x]) => Number(x)), f: pairs.map(([, f]) => Number(f)) };
}

export class Address {
  /** @param {"search" | "hash"} part the app has its settings after ?, and the course after # */
  constructor(part) {
    this.part = part;
    this.settings = this.inLocation();
  }

  inLocation() {
    return new URLSearchParams(location[this.part].slice(1));
  }

  /** Take up what Back, Forward or the student has done to the address. */
  reread() {
    this.settings = this.inLocation();
  }

  /** @param {string} name */
  get(name) {
    return this.settings.get(name);
  }

  /**
   * A whole number, or `otherwise` if there is none.
   * @param {string} name
   */
  number(name, otherwise = 0) {
    const text = this.get(name) ?? "";
    return /^\d{1,9}$/.test(text) ? Number(text) : otherwise;
  }

  /**
   * Change some settings. Only a new place joins the history.
   * @param {Changes} changes
   */
  set(changes, isNewPlace = false) {
    // Other parts of the app's page write there too.
    if (this.part === "search" && !this.isRefused) this.reread();
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) this.settings.delete(name);
      else this.settings.set(name, String(value));
    }
    try {
      const url = new URL(location.href);
      url[this.part] = readable(this.settings);
      if (isNewPlace) history.pushState(history.state, "", url);
      else history.replaceState(history.state, "", url);
    } catch {
      this.isRefused = true;
    }
    // A host that frames the app, as Streamlit Community Cloud does, shows only what it is told.
    if (this.part === "search" && parent !== window) {
      const queryParams = `?${readable(this.settings)}`;
      parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams }, "*");
    }
  }

  /**
   * Go to a new place, with these settings and no others.
   * @param {URLSearchParams} settings
   */
  go(settings) {
    const dropped = [...this.settings.keys()].map((name) => [name, null]);
    this.set(Object.fromEntries([...dropped, ...settings]), true);
  }
}

/** @type {Map<string, string>} what the browser has refused to keep */
const remembered = new Map();

/**
 * Keep a value for as long as this tab is open, or in `localStorage` for later visits too.
 * @param {string} name
 * @param {unknown} value
 * @param {"sessionStorage" | "localStorage"} [where]
 */
export function store(name, value, where = "sessionStorage") {
  const text = JSON.stringify(value);
  try {
    globalThis[where].setItem(`pcc ${name}`, text);
    remembered.delete(name);
  } catch {
    remembered.set(name, text);
  }
}

/**
 * @param {string} name
 * @param {"sessionStorage" | "localStorage"} [where]
 */
export function stored(name, where = "sessionStorage") {
  try {
    return JSON.parse(remembered.get(name) ?? globalThis[where].getItem(`pcc ${name}`) ?? "null");
  } catch {
    return null;
  }
}
