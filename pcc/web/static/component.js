// Streamlit calls this at each change of `data`, so what must last is kept on the node.

import { element, setAddress } from "./dom.js";
import { Editor } from "./editor.js";
import { FitView } from "./fit.js";
import { hand } from "./live.js";
import { Player } from "./player.js";
import { Slider } from "./slider.js";
import { View } from "./view.js";

/** st.query_params would add to the history at each change, and Back would then do nothing. */
class Address {
  node = element("div");
  returnedTo = []; // chapters that Back has asked for, and that Python has yet to show

  constructor(_Plotly, _data, host) {
    const returned = () => {
      if (!this.node.isConnected) return removeEventListener("popstate", returned);
      const chapter = new URLSearchParams(location.search).get("chapter");
      this.returnedTo.push(chapter);
      // As state, and after Streamlit's own answer to Back, which could swallow a trigger.
      if (this.chapter && chapter)
        setTimeout(() => host.setStateValue("back", { chapter, time: Date.now() }));
    };
    addEventListener("popstate", returned);
  }

  /** A new chapter is a new page to its reader: it starts at the top, and Back leaves it. */
  update(values) {
    if (
      this.returnedTo.slice(0, -1).includes(values.chapter) &&
      this.returnedTo.at(-1) !== values.chapter
    )
      return;
    this.returnedTo = [];
    const isNew = Boolean(this.chapter) && values.chapter !== this.chapter;
    setAddress(
      values,
      isNew && values.chapter !== new URLSearchParams(location.search).get("chapter"),
    );
    if (isNew) document.querySelector('[data-testid="stMain"]')?.scrollTo(0, 0);
    this.chapter = values.chapter;
  }
}

/** Streamlit drops a paste that is over the box's limit without a word. This says why. */
class PasteGuard {
  node = element("p", { role: "alert" });

  constructor(_Plotly, { most, message }) {
    const pasted = (event) => {
      if (!this.node.isConnected) return removeEventListener("paste", pasted, true);
      const box = event.target.closest?.(".st-key-Paste textarea");
      if (!box) return;
      const kept = box.value.length - (box.selectionEnd - box.selectionStart);
      const isTooLong = kept + event.clipboardData.getData("text").length > most;
      this.node.textContent = isTooLong ? message : "";
      if (isTooLong) event.preventDefault();
    };
    addEventListener("paste", pasted, true);
  }
}

const WIDGETS = {
  address: Address,
  pasteGuard: PasteGuard,
  editor: Editor,
  fitView: FitView,
  player: Player,
  slider: Slider,
  view: View,
};

/** Streamlit sets window.Plotly to a build of its own, so keep ours apart. */
function loadPlotly(url) {
  window.pccPlotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = url;
    script.onload = () => resolve(window.Plotly);
    script.onerror = reject;
    document.head.append(script);
  });
  return window.pccPlotly;
}

/** What a widget can tell Python. */
function hostFor(node) {
  return {
    setStateValue: (...change) => node.pccLatest.setStateValue(...change),
    setTriggerValue: (...change) => node.pccLatest.setTriggerValue(...change),
  };
}

function showLatest(node, Plotly) {
  const { widget, content } = node.pccLatest.data;
  if (node.pccContent === content && !node.pccWidget.isAhead) return;
  node.pccContent = content;
  const data = JSON.parse(content);
  if (!node.pccWidget) {
    node.pccWidget = new WIDGETS[widget](Plotly, data, hostFor(node));
    node.pccWidget.node.classList.add("pcc");
    node.append(node.pccWidget.node);
  }
  node.pccWidget.update?.(data);
}

export default function (component) {
  const { parentElement: node, data } = component;
  node.pccLatest = component;
  loadPlotly(data.plotly).then((Plotly) => {
    if (node.pccLatest !== component) return;
    const show = () => showLatest(node, Plotly);
    if (node.pccWidget) hand.unlessBehind(data.lastRelease, node, show);
    else show();
  });
}
