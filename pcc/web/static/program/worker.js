// The thread in which Python runs.

/** @import { Runtime } from "./runtime.js" */

/** @typedef {{runtime: Runtime, checker: Uint8Array}} Start */
/** @typedef {{module: string, name: string, args: (string | Uint8Array)[]}} Job */
/** @typedef {{emitted?: string, failed?: string}} Reply with neither, the order is done */

/** The worker's whole script. It is sent as text, so it can use nothing else from this page. */
function serve() {
  const scope = /** @type {any} */ (globalThis);
  const reply = scope.postMessage.bind(scope);
  const CALLER = `
import importlib, sys
sys.path.insert(0, "/check.pyz")

def call(module, name, args, emit):
    given = [each if isinstance(each, str) else each.to_bytes() for each in args]
    getattr(importlib.import_module("pcc_check." + module), name)(*given, emit)

call`;
  /** @type {Function} */
  let call;

  /** @param {Start} start */
  async function boot({ runtime, checker }) {
    /** @param {string} name */
    const imported = async (name) => {
      const text = `${await runtime[name].text()}\n//# sourceURL=${name}`;
      return import(`data:text/javascript,${encodeURIComponent(text)}`);
    };
    const indexURL = "pyodide://held/";
    const headers = { "Content-Type": "application/wasm" };
    scope.fetch = async (/** @type {URL} */ url) =>
      new Response(runtime[String(url).slice(indexURL.length)], { headers });
    const { loadPyodide } = await imported("pyodide.mjs");
    const pyodide = await loadPyodide({
      indexURL,
      createPyodideModule: (await imported("pyodide.asm.mjs")).default,
      jsglobals: {},
    });
    pyodide.FS.writeFile("/check.pyz", checker);
    call = pyodide.runPython(CALLER);
  }

  /** @param {Job} job */
  function run({ module, name, args }) {
    call(module, name, args, (/** @type {string} */ emitted) => reply({ emitted }));
  }

  scope.onmessage = async (/** @type {MessageEvent} */ { data }) => {
    try {
      await (data.runtime ? boot(data) : run(data));
      reply({});
    } catch (error) {
      reply({ failed: String(error) });
    }
  };
}

/** From a data: address it has no origin, and so no access to the page, its storage or any file. */
export function newWorker() {
  const script = encodeURIComponent(`(${serve})()`);
  return new Worker(`data:text/javascript,${script}`, { type: "module" });
}
