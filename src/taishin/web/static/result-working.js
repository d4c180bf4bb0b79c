// The working of a check, from which each number leads to its own.

import { ask, button, guarded, h, show, t } from "./page.js";

const symbol = (name) => name.split(/_(.*)/).map((part, n) => part && h(n ? "sub" : "i", {}, part));

function formulas(lines, id, follow) {
  const onclick = (event) => {
    const target = event.target.closest("[href]")?.getAttribute("href").slice(1);
    event.preventDefault();
    if (target && target !== id) follow(target);
  };
  const element = h("div", { class: "formulas", onclick });
  // MathML of our own making, in which all text is escaped.
  element.innerHTML = lines.map((line) => `<div>${line}</div>`).join("");
  return element;
}

function inputs(rows, follow) {
  const row = (input) => h("tr", {},
    h("td", {}, symbol(input.symbol ?? "")),
    h("td", {}, input.title),
    h("td", { class: "n" }, button(input.value, () => follow(input.id), { class: "link" })),
    h("td", {}, input.unit),
    h("td", {}, input.origin));
  return rows.length > 0 && [h("h3", {}, t("ここに、", "where")), h("table", { class: "grid inputs" }, rows.map(row))];
}

export class Working {
  constructor(ticket) {
    this.ticket = ticket;
    this.trail = [];
    const hint = t("照査項目を選ぶと、その計算過程を表示します。", "Choose a check to see its working.");
    this.element = h("div", {}, h("p", { class: "soft" }, hint));
  }

  open = guarded(async (id, depth = 0) => {
    const step = await ask("working", { ticket: this.ticket, id });
    this.trail.splice(depth, Infinity, { id, title: step.title });
    const follow = (next) => this.open(next, depth + 1);
    const link = (one, n) => button(`${one.title} ›`, () => this.open(one.id, n), { class: "link" });
    const back = this.trail.slice(0, -1).map(link);
    const heading = h("h2", { tabindex: "-1" }, step.title);
    show(this.element,
      h("nav", { class: "trail", "aria-label": t("たどった計算", "Steps followed") }, back),
      heading,
      h("p", { class: "soft" }, step.source),
      formulas(step.lines, id, follow),
      step.outcome && h("p", {}, h("b", {}, `→ ${step.outcome}`)),
      step.notes.map((note) => h("p", { class: "soft" }, note)),
      inputs(step.inputs, follow));
    heading.focus();
  });
}
