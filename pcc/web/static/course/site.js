// Where the course is shown: in its own file, or on the app's Learn page. They differ only in
// their addresses. Chapters and code alike write a link as the app has it, such as steps?q=2.

import { Address, readable } from "../address.js";
import { element } from "../dom.js";

export class Site {
  /**
   * @param {boolean} isInApp
   * @param {() => void} leaving is told just before the student follows a link
   * @param {() => void} moved is told after it
   */
  constructor(isInApp, leaving, moved) {
    this.isInApp = isInApp;
    this.leaving = leaving;
    this.moved = moved;
    this.address = new Address(isInApp ? "search" : "hash");
  }

  /** @param {URLSearchParams} settings */
  go(settings) {
    this.address.go(settings);
    this.moved();
  }

  /**
   * Python made the HTML from Markdown, and let no tag of the author's through.
   * @param {string} html
   */
  text(html) {
    const node = element("div", { class: "pcc-text" });
    node.innerHTML = html;
    for (const link of node.querySelectorAll("a")) {
      link.replaceWith(this.link(link.getAttribute("href") ?? "", ...link.childNodes));
    }
    // They may need scrolling, by keyboard too.
    for (const wide of node.querySelectorAll("pre, table")) wide.setAttribute("tabindex", "0");
    return node;
  }

  /**
   * A link to a page that only the app has is plain words in the file.
   * @param {string} href
   * @param {(Node | string)[]} children
   */
  link(href, ...children) {
    if (/^https?:/.test(href)) {
      return element("a", { href, target: "_blank", rel: "noreferrer" }, ...children);
    }
    const [page, query = ""] = href.split("?");
    const settings = new URLSearchParams(query);
    // A new tab, so that the visit's data and the chapter's points stay.
    if (this.isInApp && page !== "learn") {
      return element("a", { href, target: "_blank" }, ...children);
    }
    const isInFile = page === "learn" || page === "steps" || settings.has("draw");
    if (!isInFile) return element("span", {}, ...children);
    const address = this.isInApp ? href : `#${readable(settings)}`;
    const node = element("a", { href: address }, ...children);
    // A frame with no address of its own would follow the link to its parent's page.
    node.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.leaving();
      const target = new URL(node.getAttribute("href") ?? "", "file:///");
      this.go(new URLSearchParams(target[this.address.part].slice(1)));
    });
    return node;
  }
}
