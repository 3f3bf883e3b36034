// Python, in a worker that starts at its first use, and again after it has been stopped.

import { fetchRuntime, Unavailable } from "./runtime.js";
import { newWorker } from "./worker.js";

/** @import { Programming } from "../course/content.js" */
/** @import { Runtime } from "./runtime.js" */
/** @import { Job, Reply, Start } from "./worker.js" */

export const WATCHDOG_SECONDS = 10;
const START_SECONDS = 90;

/** Python said nothing for WATCHDOG_SECONDS, and was ended. */
export class StillRunning extends Error {}

/** `stop` was called. */
export class Stopped extends Error {}

/** @type {Runtime | undefined} once it has been seen to start */
let runtime;

/** @param {Programming} programming */
export function checkerBytes({ checker }) {
  return Uint8Array.from(atob(checker), (letter) => letter.charCodeAt(0));
}

export class Python {
  /** @type {Worker | undefined} */
  worker;
  stopper = new AbortController();
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();
  /** @type {(share: number | null) => void} is told how much is fetched, and null once loading ends */
  loading = () => {};

  /** @param {Programming} programming */
  constructor(programming) {
    this.programming = programming;
  }

  /**
   * Calls pcc_check.<module>.<name>(*args, emit), after any call before it has ended.
   * It rejects with StillRunning, Stopped or Unavailable, or a plain Error if Python breaks down.
   * @param {string} module
   * @param {string} name
   * @param {(string | Uint8Array)[]} args
   * @param {(event: any) => void} heard
   * @returns {Promise<void>}
   */
  run(module, name, args, heard) {
    return this.inTurn((worker, signal) =>
      ask(worker, { module, name, args }, { heard, signal, seconds: WATCHDOG_SECONDS }),
    );
  }

  /** Ends when Python has loaded. */
  load() {
    return this.inTurn(async () => {});
  }

  /** @param {(worker: Worker, signal: AbortSignal) => Promise<void>} use */
  inTurn(use) {
    const { signal } = this.stopper;
    const done = this.queue.then(async () => {
      try {
        signal.throwIfAborted();
        const worker = this.worker ?? (await this.start(signal));
        await use(worker, signal);
      } catch (error) {
        this.end();
        throw signal.aborted ? signal.reason : error;
      }
    });
    this.queue = done.catch(() => {});
    return done;
  }

  /** Ends the call that is running, and those that wait. */
  stop() {
    this.stopper.abort(new Stopped());
    this.stopper = new AbortController();
    this.end();
  }

  end() {
    this.worker?.terminate();
    this.worker = undefined;
  }

  /** @param {AbortSignal} signal */
  async start(signal) {
    const folder = this.programming.pyodide;
    try {
      this.loading(0);
      const files = runtime ?? (await fetchRuntime(folder, this.loading, signal));
      this.loading(1);
      const worker = newWorker();
      this.worker = worker;
      const order = { runtime: files, checker: checkerBytes(this.programming) };
      await ask(worker, order, { signal, seconds: START_SECONDS });
      runtime = files;
      return worker;
    } catch (error) {
      if (error instanceof Unavailable) throw error;
      throw new Unavailable(`Python was fetched from “${folder}”, but did not start here.`);
    } finally {
      this.loading(null);
    }
  }
}

/**
 * @param {Worker} worker
 * @param {Start | Job} order
 * @param {{heard?: (event: any) => void, signal: AbortSignal, seconds: number}} options
 *   `seconds` is how long the worker may be silent
 * @returns {Promise<void>}
 */
function ask(worker, order, { heard, signal, seconds }) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let timer = 0;
    const stopped = () => settle(signal.reason);
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => settle(new StillRunning()), 1000 * seconds);
    };
    /** @param {Error} [error] */
    const settle = (error) => {
      clearTimeout(timer);
      signal.removeEventListener("abort", stopped);
      worker.onmessage = null;
      if (error) reject(error);
      else resolve();
    };
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data: { emitted, failed } }) => {
      if (emitted === undefined) return settle(failed ? new Error(failed) : undefined);
      wait();
      heard?.(JSON.parse(emitted));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      settle(new Error(event.message));
    };
    signal.addEventListener("abort", stopped);
    wait();
    worker.postMessage(order);
  });
}
