// The verdict with its checks, the working behind each number, and the studies.

import { figure } from "./figures.js";
import { ask, button, guarded, h, show, t } from "./page.js";

const FULL_BAR = 1.5;

export function downloads(ticket, name, wait, drawings = false) {
  const get = (format) => guarded(async () => {
    const url = URL.createObjectURL(await wait("report", { ticket, format }));
    h("a", { href: url, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  });
  const formats = Object.entries({ pdf: "PDF", docx: "Word", xlsx: "Excel", html: "HTML", ...(drawings && { dxf: "DXF" }) });
  return h("div", { class: "downloads" }, t("計算書:", "Report:"), formats.map(([format, label]) => button(label, get(format))));
}

const symbol = (name) => name.split(/_(.*)/).map((part, n) => part && h(n ? "sub" : "i", {}, part));

function bar(check) {
  const inner = h("span", { class: check.verdict });
  inner.style.width = `${(100 * Math.min(check.ratio ?? 0, FULL_BAR)) / FULL_BAR}%`;
  return h("span", { class: "bar", "aria-hidden": "true" }, inner);
}

export function resultsView(result, pane) {
  const trail = [];
  const open = guarded(async (id, depth) => {
    const step = await ask("working", { ticket: result.ticket, id });
    trail.splice(depth, Infinity, { id, title: step.title });
    const follow = (next) => open(next, depth + 1);
    const formulas = h("div", { class: "formulas", onclick: (event) => {
      const link = event.target.closest("[href]");
      event.preventDefault();
      if (link && link.getAttribute("href") !== `#${id}`) follow(link.getAttribute("href").slice(1));
    } });
    // MathML of our own making, in which all text is escaped.
    formulas.innerHTML = step.lines.map((line) => `<div>${line}</div>`).join("");
    const rows = step.inputs.map((input) => h("tr", {}, h("td", {}, symbol(input.symbol ?? "")), h("td", {}, input.title), h("td", { class: "n" }, button(input.value, () => follow(input.id), { class: "link" })), h("td", {}, input.unit), h("td", {}, input.origin)));
    const heading = h("h2", { tabindex: "-1" }, step.title);
    show(pane, h("nav", { class: "trail", "aria-label": t("たどった計算", "Steps followed") }, trail.slice(0, -1).map((one, n) => button(`${one.title} ›`, () => open(one.id, n), { class: "link" }))),
      heading, h("p", { class: "soft" }, step.source), formulas, step.outcome && h("p", {}, h("b", {}, `→ ${step.outcome}`)), step.notes.map((note) => h("p", { class: "soft" }, note)),
      rows.length > 0 && [h("h3", {}, t("ここに、", "where")), h("table", { class: "grid inputs" }, rows)]);
    heading.focus();
  });
  show(pane, h("p", { class: "soft" }, t("照査項目を選ぶと、その計算過程を表示します。", "Choose a check to see its working.")));
  const rows = result.checks.map((check) => h("tr", {},
    h("td", {}, button(check.title, () => open(check.id, 0), { class: "link" }), check.reason && check.verdict !== "OK" && h("small", {}, check.reason)),
    h("td", { class: "n" }, check.motion), h("td", {}, bar(check)), h("td", { class: "n" }, check.shown), h("td", { class: `n ${check.verdict}` }, check.label)));
  return [
    h("h2", { class: `banner ${result.banner}`, tabindex: "-1" }, result.option && `${t("補強案", "After retrofit")} ${result.option} — `, result.tally),
    ...result.cautions.map((text) => h("div", { class: "question" }, h("p", {}, text))),
    ...result.questions.map(([question, details]) => h("div", { class: "question" }, h("p", {}, h("strong", {}, question)), details.map((text) => h("p", {}, text)))),
    result.downloads,
    result.warnings.length > 0 && h("details", {}, h("summary", {}, t(`注意 ${result.warnings.length} 件`, `Warnings: ${result.warnings.length}`)), result.warnings.map((text) => h("p", {}, text))),
    h("table", { class: "checks" }, rows),
  ];
}

export function studyView({ elements }) {
  return elements.map((one) => {
    if (one.type === "Heading") return h("h2", {}, one.text);
    if (one.type === "Prose") return h("p", {}, one.text);
    if (one.type === "Picture") return figure(one.figure, one.caption);
    const rows = one.rows.map((row) => h("tr", {}, row.map((entry) => h("td", { class: entry.verdict ?? (entry.number == null ? null : "n") }, entry.text))));
    return [h("table", { class: "grid" }, h("caption", {}, one.caption), h("tr", {}, one.heads.map(([head]) => h("th", {}, head))), rows), h("p", { class: "soft" }, one.note)];
  });
}
