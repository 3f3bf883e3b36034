// Streamlit calls `mount` at each change of a component's data, so what must last is kept by node.

import { Address } from "../address.js";
import { Course } from "../course/course.js";
import { element, listenWhileShown } from "../dom.js";
import { actions } from "./actions.js";
import { FitView } from "./fit.js";
import { NumberControl } from "./number_control.js";
import { PASTE_BOX, saving } from "./saving.js";
import { Steps } from "./steps.js";
import { View } from "./view.js";

/** @typedef {(name: string, value: unknown) => void} Setter */
/** @typedef {{setStateValue: Setter, setTriggerValue: Setter}} Host what can be told to Python */
/**
 * @typedef {object} Data
 * @property {string} widget
 * @property {string} content
 * @property {string} plotly
 * @property {string} module
 * @property {number} lastAction
 */
/** @typedef {{visit: string, files: string, isPasteRefused: boolean}} MessengerContent */
/** @typedef {{most: number, message: string}} PasteLimit */
/** @typedef {Host & {parentElement: HTMLElement, data: Data}} Component */
/**
 * @typedef {object} Widget
 * @property {HTMLElement} node
 * @property {boolean} [isAhead]
 * @property {number} [lastAction] the last that it shows
 * @property {(content: any) => void} [update]
 */

const CONNECTION = "data-test-connection-state";

/**
 * st.query_params would add to the history at each change, and Back would then do nothing.
 * @returns {Widget}
 */
function address() {
  const own = new Address("search");
  return { node: element("div"), update: (changes) => own.set(changes) };
}

/**
 * Sends the visitor's actions. A server that has restarted ignores whatever comes with its first
 * run, so this asks for one as soon as the page is connected again, and then sends them once more.
 * @param {Host} host
 * @returns {Widget}
 */
function messenger(host) {
  const post = () => host.setStateValue("actions", { list: actions.unanswered, time: Date.now() });
  actions.post = post;
  const app = document.querySelector(`[${CONNECTION}]`);
  const postIfConnected = () => {
    if (app?.getAttribute(CONNECTION) === "CONNECTED") post();
  };
  if (app) new MutationObserver(postIfConnected).observe(app, { attributeFilter: [CONNECTION] });
  const update = (/** @type {MessengerContent} */ visit) => {
    saving.visit = visit;
    if (actions.unanswered.length) post();
  };
  return { node: element("div"), update };
}

/**
 * Streamlit drops a paste that is over the box's limit without a word. This says why.
 * @param {PasteLimit} settings
 * @returns {Widget}
 */
function pasteGuard({ most, message }) {
  const node = element("p", { role: "alert" });
  listenWhileShown(node, window, "paste", (event) => {
    const box = event.target.closest?.(PASTE_BOX);
    if (!box) return;
    const kept = box.value.length - (box.selectionEnd - box.selectionStart);
    const isTooLong = kept + event.clipboardData.getData("text").length > most;
    node.textContent = isTooLong ? message : "";
    if (isTooLong) event.preventDefault();
  });
  return { node };
}

/**
 * @param {import("../course/content.js").Content} content
 * @returns {Widget}
 */
function learn(content) {
  const course = new Course(content, true);
  return { node: course.node, update: () => course.show(false) };
}

/** @type {Record<string, (content: any, host: Host, Plotly: unknown) => Widget>} */
const WIDGETS = {
  address,
  messenger: (_, host) => messenger(host),
  pasteGuard,
  learn,
  number: (content) => new NumberControl(content),
  steps: (content) => new Steps(content),
  fitView: (content, host, Plotly) => new FitView(Plotly, content, host),
  view: (content, host, Plotly) => new View(Plotly, content, host),
};
const NEED_PLOTLY = ["fitView", "view"];

/** @type {Promise<unknown> | undefined} */
let plotly;

/**
 * Streamlit sets window.Plotly to a build of its own, so keep ours apart.
 * @param {string} url
 */
function loadPlotly(url) {
  plotly ??= new Promise((resolve, reject) => {
    const script = element("script", { src: url });
    script.onload = () => resolve(/** @type {any} */ (window).Plotly);
    script.onerror = reject;
    document.head.append(script);
  });
  return plotly;
}

/** @type {WeakMap<HTMLElement, {latest: Component, content?: string, widget?: Widget}>} */
const MOUNTED = new WeakMap();

/** @param {Component} component */
export async function mount(component) {
  const { parentElement: node, data } = component;
  const state = MOUNTED.get(node) ?? { latest: component };
  state.latest = component;
  MOUNTED.set(node, state);
  const Plotly = NEED_PLOTLY.includes(data.widget) ? await loadPlotly(data.plotly) : undefined;
  if (state.latest !== component) return;
  const update = () => {
    if (state.content === data.content && !state.widget?.isAhead) return;
    state.content = data.content;
    const content = JSON.parse(data.content);
    if (!state.widget) {
      /** @type {Host} */
      const host = {
        setStateValue: (...change) => state.latest.setStateValue(...change),
        setTriggerValue: (...change) => state.latest.setTriggerValue(...change),
      };
      state.widget = WIDGETS[data.widget](content, host, Plotly);
      state.widget.node.classList.add("pcc");
      node.append(state.widget.node);
    }
    state.widget.update?.(content);
  };
  const show = () => {
    update();
    if (state.widget) state.widget.lastAction = data.lastAction;
  };
  if (data.widget === "messenger") actions.answered = data.lastAction;
  const canWait = state.widget && data.widget !== "messenger";
  if (canWait) actions.unlessBehind(data.lastAction, node, show);
  else show();
}
