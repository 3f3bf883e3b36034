// Fetches Pyodide's files, once for the page. Each worker is handed them, and asks the network
// for nothing: a browser keeps no cache for a worker that has no origin.

/** @typedef {Record<string, Blob>} Runtime by the file's name */

// With their sizes in bytes, since a server that compresses them does not tell those.
const FILES = {
  "pyodide.mjs": 18_000,
  "pyodide-lock.json": 119_000,
  "pyodide.asm.mjs": 1_250_000,
  "python_stdlib.zip": 2_546_000,
  "pyodide.asm.wasm": 9_598_000,
};
const PATIENCE = 30_000; // ms with no byte

/** Python could not be fetched or started. The message says why. */
export class Unavailable extends Error {}

/**
 * @param {string} folder its address, which ends in /
 * @param {(share: number) => void} progressed
 * @param {AbortSignal} stopped
 * @returns {Promise<Runtime>}
 */
export async function fetchRuntime(folder, progressed, stopped) {
  const total = Object.values(FILES).reduce((sum, size) => sum + size);
  const requests = new AbortController();
  const abort = () => requests.abort();
  stopped.addEventListener("abort", abort);
  let timer = setTimeout(abort, PATIENCE);
  let received = 0;

  /** @type {(name: string) => Promise<[string, Blob]>} */
  const fetchFile = async (name) => {
    const { signal } = requests;
    const response = await fetch(folder + name, { signal, referrerPolicy: "no-referrer" });
    if (!response.ok || !response.body) throw new Error(response.statusText);
    const counter = new TransformStream({
      transform(chunk, stream) {
        clearTimeout(timer);
        timer = setTimeout(abort, PATIENCE);
        received += chunk.length;
        progressed(Math.min(received / total, 1));
        stream.enqueue(chunk);
      },
    });
    return [name, await new Response(response.body.pipeThrough(counter)).blob()];
  };

  try {
    return Object.fromEntries(await Promise.all(Object.keys(FILES).map(fetchFile)));
  } catch {
    abort();
    throw new Unavailable(`Python could not be fetched from “${folder}”.`);
  } finally {
    clearTimeout(timer);
  }
}
