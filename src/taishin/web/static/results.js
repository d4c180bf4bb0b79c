// The results view: the verdict and the checks on the left, and the structure, the working or the figures on the right.

import { button, h, show, t } from "./page.js";
import { CheckList } from "./result-checks.js";
import { reportFigures } from "./result-figures.js";
import { colouredStructure } from "./result-structure.js";
import { downloads, remarks, verdictBanner } from "./result-verdict.js";
import { Working } from "./result-working.js";

// The filters and the open pane are kept while the user goes to the input and back.
const screens = new WeakMap();
const watched = new WeakSet();

const paneNames = () => ({
  structure: t("構造図", "Structure"),
  working: t("計算過程", "Working"),
  figures: t("計算書の図", "The report's figures"),
});

class ResultScreen {
  constructor(bench, result) {
    this.bench = bench;
    this.result = result;
    this.working = new Working(result.ticket);
    this.checks = new CheckList(result, (id) => {
      this.showPane("working");
      this.working.open(id);
    });
    this.panes = {
      structure: colouredStructure(result, (members) => this.checks.narrowTo({ members })),
      working: this.working.element,
    };
    this.switcher = h("div", { class: "switcher", role: "group", "aria-label": t("右側の表示", "What this side shows") });
    this.pane = h("div", { class: "pane", tabindex: "0" });
    this.showPane("structure");
  }

  showPane(name) {
    if (name === "figures") this.panes.figures ??= reportFigures(this.result.ticket);
    const hadFocus = this.switcher.contains(document.activeElement);
    const choice = ([own, label]) => button(label, () => this.showPane(own), { "aria-pressed": String(own === name) });
    show(this.switcher, Object.entries(paneNames()).map(choice));
    show(this.pane, this.panes[name]).scrollTop = 0;
    if (hadFocus) this.switcher.querySelector("[aria-pressed=true]").focus();
  }

  show(left, right) {
    const { bench, result, checks } = this;
    this.left = left;
    this.right = right;
    show(left,
      verdictBanner(result, bench.data),
      remarks(bench, result, (ids, label) => checks.narrowTo({ question: { ids, label } })),
      checks.matrix,
      downloads(bench, result.ticket, { drawings: true }),
      checks.element);
    show(right, this.switcher, this.pane);
    this.markAge();
  }

  // An outdated result loses its colours, so that a green OK cannot be taken for that of the present input.
  markAge() {
    for (const side of [this.left, this.right]) side.classList.toggle("outdated", this.result.stamp !== this.bench.stamp);
  }
}

export function resultsView(bench, left, right) {
  const { result } = bench;
  if (!result) {
    const words = t("まだ照査していません。", "The case has not been verified yet.");
    show(left, h("p", {}, words), button(t("照査を実行する", "Verify it now"), () => bench.run()));
    return;
  }
  if (!screens.has(result)) screens.set(result, new ResultScreen(bench, result));
  if (!watched.has(bench)) bench.addEventListener("change", () => screens.get(bench.result)?.markAge());
  watched.add(bench);
  screens.get(result).show(left, right);
}
