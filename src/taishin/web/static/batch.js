// A batch of the folder or of an inventory: its start, its progress, and its table beside the plot of positions.

import { buttonRow, openModal } from "./modal.js";
import { ask, button, guarded, h, saveFile, show, t } from "./page.js";
import { positionsPlot } from "./positions.js";
import { VERDICTS, verdictBadge, verdictName } from "./verdict-badge.js";

// The last batch and its order stay while one of its cases is open.
let last = null;
let order = { key: "rank", sign: 1 };

const headings = () => ({
  rank: t("順位", "Rank"),
  id: t("番号・保存先", "Id or folder"),
  name: t("名称", "Name"),
  kind_title: t("種類", "Kind"),
  shown: t("判定", "Verdict"),
  ratio: t("最大の比", "Highest ratio"),
  title: t("支配する照査と備考", "Governing check and remarks"),
});

// Rows without a value come last in either direction.
function compareRows(first, second) {
  const [a, b] = [first, second].map((row) => (order.key === "shown" ? VERDICTS.indexOf(row.shown) : row[order.key]));
  if (a == null || b == null) return (a == null) - (b == null);
  return order.sign * (typeof a === "number" ? a - b : a.localeCompare(b, "ja", { numeric: true }));
}

function remarks(row) {
  if (row.verdict === "ERROR") return h("span", { class: "fault" }, row.message);
  if (!row.message) return row.title;
  return h("details", {}, h("summary", {}, row.title), row.message);
}

function tableRow(row, open) {
  const name = row.name || row.id;
  const openCase = guarded(async () => open(await ask("open", { path: row.path })));
  return h("tr", { "data-row": row.id },
    h("td", { class: "n" }, row.rank),
    h("td", {}, row.id),
    h("td", {}, row.path ? button(name, openCase, { class: "link" }) : name, row.has_settings && " ※"),
    h("td", {}, row.kind_title),
    h("td", {}, verdictBadge(row.shown, row.cautions)),
    h("td", { class: "n" }, row.ratio_text),
    h("td", {}, remarks(row)));
}

function sortableTable(rows, open) {
  const body = h("tbody");
  const heads = Object.entries(headings()).map(([key, label]) =>
    h("th", { scope: "col", "data-column": key }, button(label, () => sortBy(key), { class: "link" })));
  function draw() {
    const direction = order.sign > 0 ? "ascending" : "descending";
    for (const head of heads) head.ariaSort = head.dataset.column === order.key ? direction : null;
    show(body, rows.toSorted(compareRows).map((row) => tableRow(row, open)));
  }
  function sortBy(key) {
    const firstSign = key === "ratio" ? -1 : 1;
    order = { key, sign: key === order.key ? -order.sign : firstSign };
    draw();
  }
  draw();
  return h("table", { id: "batch-table" }, h("thead", {}, h("tr", {}, heads)), body);
}

function saveWorkbook() {
  const bytes = Uint8Array.from(atob(last.workbook), (character) => character.charCodeAt(0));
  saveFile(new Blob([bytes]), t("照査結果一覧.xlsx", "summary.xlsx"));
}

function outcomeView(open, isEarlier) {
  const rows = last.rows.map((row) => ({ ...row, shown: row.verified === false ? "INCOMPLETE" : row.verdict }));
  const table = sortableTable(rows, open);
  function pointOut({ id }) {
    for (const line of table.tBodies[0].rows) line.classList.toggle("chosen", line.dataset.row === id);
    table.querySelector(".chosen").scrollIntoView({ block: "nearest" });
  }
  const counts = VERDICTS.map((verdict) => [verdict, rows.filter((row) => row.shown === verdict).length]);
  const tally = counts.filter(([, count]) => count).map(([verdict, count]) => `${verdictName(verdict)} ${count}`);
  const notes = [
    ...last.notes,
    t("比は被害の大きさや施設の重要度を表しません。", "A ratio says nothing of the consequences of a failure."),
    rows.some((row) => row.has_settings) && t("※ 台帳の値でケースの一部を置き換えて照査しました。名称から開くのは、置き換える前のケースです。",
      "※ The inventory replaces some of the case's values. The name opens the case as it is without them."),
  ];
  return [
    isEarlier && h("p", { class: "batch-earlier" }, t("これは前回の結果で、その後のケースの変更は反映していません。",
      "These are the last batch's results, without any change made to a case since.")),
    h("div", { class: "batch-tally" },
      h("h2", {}, t(`${rows.length} 件: ${tally.join("、")}`, `${rows.length} in all: ${tally.join(", ")}`)),
      button(t("Excel で保存", "Save for Excel"), saveWorkbook)),
    h("div", { class: "batch-outcome" },
      h("div", {}, table, notes.filter(Boolean).map((note) => h("p", { class: "soft" }, note))),
      positionsPlot(rows, pointOut)),
  ];
}

async function runWithProgress(source) {
  const meter = h("progress", { "aria-label": t("進み具合", "Progress") });
  const words = h("p", { role: "status" }, t("準備しています…", "Preparing…"));
  const cancel = guarded(() => ask("cancel"));
  const dialog = openModal("batch-progress", t("一括照査", "Batch"), words, meter,
    h("p", { class: "soft" }, t("中止しても、計算を終えた分は次の実行で使います。", "If you cancel, the next run reuses the rows that are done.")),
    buttonRow(button(t("中止", "Cancel"), cancel)));
  dialog.addEventListener("cancel", cancel);
  const timer = setInterval(async () => {
    const { what, done, count } = await ask("progress").catch(() => ({}));
    if (!what) return;
    meter.value = done / count;
    words.textContent = t(`${count} 件中 ${done + 1} 件目: ${what}`, `${done + 1} of ${count}: ${what}`);
  }, 300);
  try {
    return await ask("batch", { source });
  } finally {
    clearInterval(timer);
    dialog.close();
  }
}

export function batchView({ home, open }) {
  const count = home.cards.filter((card) => card.title).length;
  const everyCase = t(`このフォルダのすべてのケース（${count} 件）`, `Every case in this folder (${count})`);
  const source = h("select", { id: "batch-source" }, h("option", { value: "" }, everyCase));
  const outcome = h("div", {}, last && outcomeView(open, true));
  guarded(async () => {
    for (const { path, rows } of (await ask("inventories")).inventories) {
      const label = t(`台帳 ${path}（${rows} 件）`, `Inventory ${path} (${rows})`);
      source.append(h("option", { value: path, selected: path === last?.source }, label));
    }
  })();
  const run = guarded(async () => {
    last = null;
    show(outcome);
    last = { ...(await runWithProgress(source.value || null)), source: source.value };
    order = { key: "rank", sign: 1 };
    show(outcome, outcomeView(open, false));
    home.cards = (await ask("home")).cards;
  });
  return [
    h("p", { class: "batch-start" }, h("label", { for: "batch-source" }, t("対象", "Verify")), source,
      button(t("一括照査を実行", "Run the batch"), run, { class: "main" })),
    h("p", { class: "soft" }, t("保存済みの内容を照査します。台帳は、「番号」と「ケースファイル」の列をもつ Excel か CSV の表で、このフォルダに置くと選べます。",
      "Cases are verified as saved. An inventory is an Excel or CSV table in this folder, with the columns id and case.")),
    outcome,
  ];
}
