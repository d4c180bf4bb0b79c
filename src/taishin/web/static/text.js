// The text view: the case file itself.

import { faultList } from "./faults.js";
import { h, show } from "./page.js";

export class TextView {
  constructor(bench) {
    this.bench = bench;
    const oninput = () => bench.typeText(this.editor.value);
    this.editor = h("textarea", { "aria-label": "YAML", spellcheck: "false", wrap: "off", oninput });
    this.faults = h("div", { id: "faults", "aria-live": "polite" });
  }

  show(screen) {
    const before = this.editor.value;
    const { text } = this.bench.work;
    this.editor.value = text;
    if (!this.editor.isConnected) show(screen, this.editor, this.faults);
    // After an undo, the cursor stands where the text changed.
    let same = 0;
    while (same < before.length && before[same] === text[same]) same += 1;
    if (before !== text) this.editor.setSelectionRange(same, same);
    this.refresh();
  }

  refresh() {
    show(this.faults, faultList(this.bench));
  }

  goToLine(line) {
    const start = this.editor.value.split("\n").slice(0, line - 1).reduce((sum, own) => sum + own.length + 1, 0);
    this.editor.blur();
    this.editor.setSelectionRange(start, start);
    this.editor.focus();
  }
}
