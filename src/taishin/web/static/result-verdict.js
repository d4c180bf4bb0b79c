// The verdict, all that must be read with it, and the buttons that lead to an open question's answer.

import { keyOf, valueAt } from "./keys.js";
import { button, guarded, h, saveFile, t } from "./page.js";
import { optionTitle, pathOf } from "./study-changes.js";

export function verdictBanner({ banner, option, tally }, data) {
  const title = option && optionTitle(option, data);
  const after = t(`補強案「${title}」の照査です。現況の判定ではありません。`, `After the retrofit “${title}”; not as it stands.`);
  return h("h2", { class: `banner ${banner}`, tabindex: "-1" }, title && h("small", {}, after), tally);
}

export function downloads(bench, ticket, { drawings = false } = {}) {
  const get = (format) => guarded(async () => {
    saveFile(await bench.wait("report", { ticket, format }), `${bench.data?.name ?? "report"}.${format}`);
  });
  const formats = Object.entries({ pdf: "PDF", docx: "Word", xlsx: "Excel", html: "HTML", ...(drawings && { dxf: "DXF" }) });
  const buttons = formats.map(([format, label]) => button(label, get(format)));
  return h("div", { class: "downloads" }, t("計算書を保存:", "Save the report:"), buttons);
}

// A layer that already has an entry of these depths gets no second one.
async function answer(bench, { key, fields = [], entry, block }) {
  await bench.sending;
  const path = pathOf(key, bench.data);
  const held = valueAt(bench.data, path);
  let edits = block && held == null ? [[path, block]] : [];
  if (entry) {
    const entries = Array.isArray(held) ? held : [];
    const found = entries.findLastIndex((one) => Number(one?.top) === entry.top && Number(one?.bottom) === entry.bottom);
    path.push(found < 0 ? entries.length : found);
    edits = found < 0 ? [[path, { top: String(entry.top), bottom: String(entry.bottom) }]] : [];
  }
  if (edits.length > 0) await bench.edit(edits, { rebuild: true });
  await bench.goTo(keyOf([...path, ...fields.slice(0, 1)]));
  for (const field of fields) bench.form?.reveal(bench.screen, keyOf([...path, field]));
}

function labelOf({ data, form }, { key, label }) {
  const name = label ?? (data && form && form.trail(key, data));
  return name ? t(`${name}を入力`, `Enter: ${name}`) : t("入力へ", "Go to the input");
}

function question(bench, [words, details], { targets, values, checks }, showChecks) {
  const toTarget = (target) => button(labelOf(bench, target), guarded(() => answer(bench, target)), { class: "usual" });
  const toChecks = t(`左右される照査 ${checks.length} 件`, `Checks that hang on it: ${checks.length}`);
  return h("div", { class: "remark question" },
    h("p", {}, h("strong", {}, words)),
    details.map((text) => h("p", {}, text)),
    values.length > 0 && h("p", {}, t(`決め手となる値: ${values.join("、")}`, `Values that settle it: ${values.join(", ")}`)),
    h("p", { class: "actions" }, targets.map(toTarget), button(toChecks, () => showChecks(checks), { class: "link" })));
}

export function remarks(bench, { cautions, warnings, questions, answers }, showChecks) {
  const heading = t(`留意事項 ${warnings.length} 件`, `Warnings: ${warnings.length}`);
  const warned = warnings.map((text) => h("li", {}, bench.inWords(text)));
  return [
    cautions.map((text) => h("p", { class: "remark caution" }, bench.inWords(text))),
    questions.map((lines, n) => question(bench, lines, answers[n], (ids) => showChecks(ids, `Q${n + 1}`))),
    warned.length > 0 && h("div", { class: "remark warnings" }, h("strong", {}, heading), h("ul", {}, warned)),
  ];
}
