// The input view: the tree of parts, the drawing, and the form of the chosen part.

import { figure } from "./figures.js";
import { button, h, show } from "./page.js";

export class InputView {
  constructor(bench) {
    this.bench = bench;
    this.path = [];
    this.tree = h("nav", { id: "tree" });
    this.drawing = h("section", { id: "drawing" });
    this.fields = h("section", { id: "form" });
    this.faults = h("div", { id: "faults" });
  }

  show(screen) {
    show(screen, this.tree, h("div", { id: "centre" }, this.drawing, this.faults), this.fields);
    this.open(this.path);
    this.refresh();
  }

  open(path) {
    const { data, form } = this.bench;
    const parts = Object.keys(data).filter((key) => typeof data[key] === "object").map((key) => [key]);
    this.path = path;
    show(this.tree, [[], ...parts].map((own) => h("p", {}, button(own[0] ?? "基本", () => this.open(own), { class: "link", "data-part": own.join(".") }))));
    show(this.fields, form.part?.(data, path, { without: path.length ? [] : parts }));
    this.bench.dispatchEvent(new Event("form"));
  }

  goTo(key) {
    const [first] = key.split(".");
    this.open(typeof this.bench.data[first] === "object" ? [first] : []);
    document.getElementById(key)?.focus();
  }

  refresh() {
    const { preview, problems } = this.bench;
    if (preview.figures?.length) show(this.drawing, figure(preview.figures[0]));
    show(this.faults, problems.map((problem) => h("p", {}, `${problem.field}: ${problem.cause}`)));
  }
}
