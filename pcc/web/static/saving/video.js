// Records pictures as a video. A browser can do that only in real time.

import { element } from "../dom.js";
import { imageOf } from "./flatten.js";

const SIZE = { width: 1280, height: 720 };
const FRAME_TIME = 33; // ms
const BITS_A_SECOND = 5_000_000;
// PowerPoint and Keynote both play H.264 in MP4, which not every browser can write.
const TYPES = { mp4: "video/mp4;codecs=avc1", webm: "video/webm" };

export class Recording {
  canvas = element("canvas", SIZE);
  /** @type {Blob[]} */
  chunks = [];

  constructor() {
    const found = Object.entries(TYPES).find(([, type]) => MediaRecorder.isTypeSupported(type));
    if (!found) throw new Error("This browser cannot record a video.");
    const [ending, mimeType] = found;
    this.ending = ending;
    this.context = this.canvas.getContext("2d", { alpha: false });
    this.stream = this.canvas.captureStream();
    this.recorder = new MediaRecorder(this.stream, { mimeType, videoBitsPerSecond: BITS_A_SECOND });
    this.recorder.addEventListener("dataavailable", ({ data }) => this.chunks.push(data));
    this.stopped = new Promise((resolve) => this.recorder.addEventListener("stop", resolve));
  }

  /** @param {SVGSVGElement} picture */
  async show(picture) {
    this.image = await imageOf(picture);
  }

  /** Adds a frame of the last picture. */
  async hold() {
    if (document.hidden) await this.awaitReturn();
    if (this.image) this.context?.drawImage(this.image, 0, 0, SIZE.width, SIZE.height);
    if (this.recorder.state === "inactive") this.recorder.start();
    await new Promise((resolve) => setTimeout(resolve, FRAME_TIME));
  }

  /** A hidden tab draws nothing. */
  async awaitReturn() {
    const isBegun = this.recorder.state === "recording";
    if (isBegun) this.recorder.pause();
    await new Promise(requestAnimationFrame);
    if (isBegun) this.recorder.resume();
  }

  async finish() {
    this.recorder.stop();
    await this.stopped;
    for (const track of this.stream.getTracks()) track.stop();
    return new Blob(this.chunks, { type: `video/${this.ending}` });
  }
}
