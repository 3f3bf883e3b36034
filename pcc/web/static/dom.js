// Small helpers for the page. Text goes in as text, never as markup.

export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(label, action, properties = {}) {
  const node = element("button", { type: "button", ...properties }, label);
  node.addEventListener("click", action);
  return node;
}

/** A query that stays readable: commas and colons need no escapes there. */
export function readable(query) {
  return new URLSearchParams(query).toString().replace(/%2C|%3A/g, decodeURIComponent);
}

/** Change some of the address's values. Null removes one. Only a new place joins the history. */
export function setAddress(values, isNewPlace = false) {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  url.search = readable(url.searchParams);
  history[isNewPlace ? "pushState" : "replaceState"](history.state, "", url);
}

export function drawing(tag, properties = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(properties)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function brief(number) {
  return String(Number(number.toPrecision(4)));
}
