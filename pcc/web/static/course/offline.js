// Starts the course in its own file.

import { Course } from "./course.js";

/** The content names each passage, whose HTML is in the page for a student with no scripts. */
function readContent() {
  /** @type {Map<unknown, Element>} */
  const passages = new Map();
  for (const node of document.querySelectorAll(".pcc-written .pcc-text[id]")) {
    for (const link of node.querySelectorAll("a[data-href]")) {
      link.setAttribute("href", link.getAttribute("data-href") ?? "");
    }
    passages.set(node.id, node);
  }
  const json = document.getElementById("content")?.textContent ?? "";
  return JSON.parse(json, (_, value) => passages.get(value)?.innerHTML ?? value);
}

const course = new Course(readContent(), false);
document.body.append(course.node);
course.show(false);
document.querySelector(".pcc-written")?.remove();
