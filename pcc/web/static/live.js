// Live pictures. While the hand moves, the socket's answers are shown. On release the change goes
// to the page, and whatever the page sends that does not yet include it is held back.

const KEYS_REST = 150; // ms without a key press that count as a release
const RETRY = 1000; // ms before a socket that failed is tried again
const PATIENCE = 15000; // ms after which an answer is taken to be lost

/** One request is in flight at a time, and only the newest waits behind it. */
class Socket {
  failedAt = -Infinity;

  ask(request, answered) {
    this.waiting = { request, answered };
    if (!this.socket && performance.now() - this.failedAt > RETRY) this.connect();
    this.send();
  }

  connect() {
    const address = new URL("live", import.meta.url).href.replace(/^http/, "ws");
    const socket = new WebSocket(address);
    let hasOpened = false;
    socket.onopen = () => {
      hasOpened = true;
      this.send();
    };
    socket.onmessage = ({ data }) => {
      const { answered } = this.inFlight;
      this.inFlight = null;
      clearTimeout(this.timer);
      this.send();
      const picture = JSON.parse(data);
      if (!picture.error) answered(picture);
    };
    socket.onclose = () => {
      clearTimeout(this.timer);
      this.socket = this.inFlight = null;
      if (!hasOpened) this.failedAt = performance.now();
    };
    this.socket = socket;
  }

  send() {
    if (this.inFlight || !this.waiting || this.socket?.readyState !== WebSocket.OPEN) return;
    [this.inFlight, this.waiting] = [this.waiting, null];
    this.socket.send(JSON.stringify(this.inFlight.request));
    this.timer = setTimeout(() => this.socket.close(), PATIENCE);
  }
}

const socket = new Socket();

/** A picture that can run ahead of the page. */
export class LivePicture {
  constructor(show) {
    this.show = show;
  }

  /** The page has caught up. With no `request`, the picture changes only on release. */
  settle(request) {
    this.request = request;
    this.changes = null;
  }

  change(more) {
    this.changes ??= {};
    const changes = Object.assign(this.changes, more);
    if (!this.request) return;
    socket.ask({ ...this.request, ...changes }, (picture) => {
      if (changes === this.changes) this.show(picture);
    });
  }
}

/** Tells a drag from its release, and numbers the releases. */
class Hand {
  lastRelease = 0;
  releasedAt = -Infinity;
  held = new Map();

  constructor() {
    const listen = (event, listener) => addEventListener(event, listener, true);
    listen("pointerdown", (event) => {
      this.isDown = event.button === 0;
    });
    listen("keydown", () => {
      this.isDown = false;
    });
    for (const event of ["pointerup", "pointercancel"])
      listen(event, () => {
        this.isDown = false;
        this.release();
      });
  }

  /** `host` is the Streamlit component that is told of the changes on release. */
  move(host, changes) {
    if (this.moving?.host !== host) this.release();
    this.moving = { host, changes };
    clearTimeout(this.timer);
    if (!this.isDown) this.timer = setTimeout(() => this.release(), KEYS_REST);
  }

  release() {
    if (!this.moving) return;
    const { host, changes } = this.moving;
    this.moving = null;
    this.releasedAt = performance.now();
    host.setStateValue("released", { number: ++this.lastRelease, changes });
    // A server that has restarted knows nothing of the release, and must not be held for ever.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.showHeld(), PATIENCE + 100);
  }

  /** Calls `show` unless the page, which knows of releases up to `number`, is behind the hand. */
  unlessBehind(number, node, show) {
    const isAwaited = number < this.lastRelease && performance.now() - this.releasedAt < PATIENCE;
    if (this.moving || isAwaited) return this.held.set(node, show);
    this.held.delete(node);
    show();
  }

  showHeld() {
    for (const show of this.held.values()) show();
    this.held.clear();
  }
}

export const hand = new Hand();

/** The sliders of a page and the picture that they change are separate components. */
export const linked = { picture: null, sliders: new Map() };
