// Goes through the player's steps, and lists each label that clashes and each line that is hidden.

{
  const SPACING = 5; // pixels between the points at which a line is tested
  const nextFrame = requestAnimationFrame.bind(window);

  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

  const isOutside = (box, frame) =>
    box.left < frame.left ||
    box.right > frame.right ||
    box.top < frame.top ||
    box.bottom > frame.bottom;

  /** Evenly spaced points of a path of straight lines. getPointAtLength would be far slower. */
  function* pointsAlong(path) {
    let along = 0;
    for (const shape of path.getAttribute("d").split("M").slice(1)) {
      const pairs = shape.replace("Z", "").split("L");
      const corners = pairs.map((pair) => pair.split(/[ ,]/).map(Number));
      if (corners.flat().some(Number.isNaN)) throw new Error(`Not straight lines: ${shape}`);
      if (shape.endsWith("Z")) corners.push(corners[0]);
      for (let k = 1; k < corners.length; k++) {
        const [x, y] = corners[k - 1];
        const dx = corners[k][0] - x;
        const dy = corners[k][1] - y;
        const length = Math.hypot(dx, dy);
        for (; along < length; along += SPACING)
          yield [x + (dx * along) / length, y + (dy * along) / length];
        along -= length;
      }
    }
  }

  /** The boxes of all dots, and points of all lines. */
  const inkOf = (scene, frame) => {
    const ink = [];
    const add = (x, y, radius) =>
      ink.push({
        left: frame.x + x - radius,
        right: frame.x + x + radius,
        top: frame.y + y - radius,
        bottom: frame.y + y + radius,
      });
    for (const path of document.querySelectorAll(".pcc-scene .pcc-marks")) {
      const radius = path.getAttribute("stroke-width") / 2;
      for (const [, x, y] of path.getAttribute("d").matchAll(/M([\d.]+) ([\d.]+)h0/g))
        add(Number(x), Number(y), radius);
    }
    for (const path of scene.querySelectorAll(".pcc-line"))
      for (const [x, y] of pointsAlong(path)) add(x, y, 0);
    return ink;
  };

  /** Each label that leaves the plot, or touches a line, a dot or another label. */
  const clashingLabels = () => {
    const scene = document.querySelector(".pcc-scene:last-of-type");
    const frame = scene.getBoundingClientRect();
    const texts = [...scene.querySelectorAll("text")];
    const labels = texts.map((text) => text.getBoundingClientRect());
    const others = [...inkOf(scene, frame), ...labels];
    const clashes = (box) =>
      isOutside(box, frame) || others.some((other) => other !== box && meet(box, other));
    return texts.filter((_, k) => clashes(labels[k])).map((text) => text.textContent);
  };

  const showsItsLine = () => {
    const line = document.querySelector(".pcc [aria-current=step]");
    if (!line) return false;
    const { x, y, width, height } = line.getBoundingClientRect();
    const isSeen = (down) => line.contains(document.elementFromPoint(x + width / 2, y + down));
    return height > 0 && isSeen(2) && isSeen(height - 2);
  };

  const plotSize = () => {
    const { width, height } = document.querySelector(".pcc-plot").getBoundingClientRect();
    return `${width} ${height}`;
  };

  /** Draws the next step at once, since painting hundreds of frames would take most of the time. */
  const stepForward = async () => {
    const size = plotSize();
    const real = window.requestAnimationFrame;
    const waiting = [];
    window.requestAnimationFrame = (draw) => void waiting.push(draw);
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
    window.requestAnimationFrame = real;
    for (const draw of waiting) draw(performance.now());
    // Only a real frame tells a plot that its size has changed.
    if (plotSize() !== size) await new Promise((done) => nextFrame(() => nextFrame(done)));
  };

  window.faultsAtEveryStep = async () => {
    const count = document.querySelector(".pcc-count");
    const found = [];
    let step = "";
    while (step !== count.textContent) {
      step = count.textContent;
      for (const label of clashingLabels()) found.push(`${step}: ${label}`);
      const hasLine = !/^(Step 1 |The proof|Triple)/.test(step);
      if (hasLine && !showsItsLine()) found.push(`${step}: its line of pseudocode is hidden`);
      await stepForward();
    }
    if (!/^(The proof|Triple (\d+) of \2)$/.test(step)) found.push(`The steps ended at ${step}`);
    return found;
  };
}
