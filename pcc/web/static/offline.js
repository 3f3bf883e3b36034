// Starts the player in a saved file, or in a notebook's frame.

import { Player } from "./player.js";

/** Plotly travels compressed, at a third of its size. */
async function unpackPlotly() {
  const text = atob(document.getElementById("plotly").textContent);
  const bytes = new Blob([Uint8Array.from(text, (letter) => letter.charCodeAt(0))]);
  const code = new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip")));
  const script = document.createElement("script");
  script.textContent = await code.text();
  document.head.append(script);
  return window.Plotly;
}

const savedRun = JSON.parse(document.getElementById("run").textContent);
const savedPlayer = new Player(await unpackPlotly(), savedRun);
document.querySelector("main").append(savedPlayer.node);
savedPlayer.update(savedRun);

// A frame is as tall as what it holds.
if (window.frameElement) {
  document.documentElement.classList.add("pcc-framed");
  new ResizeObserver(() => {
    if (!savedPlayer.presenting) frameElement.style.height = `${document.body.offsetHeight}px`;
  }).observe(document.body);
}
