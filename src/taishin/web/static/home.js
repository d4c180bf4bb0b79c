// The start screen: the folder's cases, the examples to start from, and the batch.

import { batchView } from "./batch.js";
import { buttonRow, openModal, refusalText } from "./modal.js";
import { ask, button, guarded, h, saveFile, show, t } from "./page.js";
import { verdictBadge, verdictName } from "./verdict-badge.js";

// Pictures are drawn one at a time and only once in sight, so that opening a case never waits behind them.
function pictureLoader() {
  const subjects = new Map();
  let queue = Promise.resolve();
  async function load(frame) {
    if (!frame.isConnected) return;
    const { svg } = await ask("picture", subjects.get(frame)).catch(() => ({}));
    const image = svg && h("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
    show(frame, image || h("small", {}, t("入力に誤りがあり、図を描けません", "No drawing: the input has a fault")));
  }
  const observer = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      observer.unobserve(target);
      queue = queue.then(() => load(target));
    }
  });
  return (subject) => {
    const frame = h("span", { class: "card-picture" });
    subjects.set(frame, subject);
    observer.observe(frame);
    return frame;
  };
}

function lastVerdict(last) {
  if (!last) return h("span", { class: "case-verdict" }, t("未実行", "Not run"));
  if (!last.outdated) return verdictBadge(last.verdict, last.cautions);
  const title = t("前回の実行の後に、ケース、そのファイルまたはプログラムが変わっています。",
    "The case, its files or the program have changed since the last run.");
  const before = verdictName(last.verdict);
  return h("span", { class: "case-verdict", title }, t(`要再実行（前回 ${before}）`, `Outdated (was ${before})`));
}

function casesView({ home, open }) {
  const picture = pictureLoader();
  const cases = home.cards.filter((card) => card.title);
  const others = home.cards.filter((card) => !card.title);
  const cards = cases.map(({ path, name, title, last }) => {
    const place = path.replace(/\/case\.yaml$/, "");
    const content = [
      picture({ path }),
      h("strong", {}, name || t("（名称なし）", "(no name)")),
      h("span", {}, title),
      h("small", {}, t(`保存先: ${place}`, `Saved in: ${place}`)),
      h("span", { class: "card-verdict" }, lastVerdict(last)),
    ];
    return button(content, guarded(async () => open(await ask("open", { path }))), { class: "case-card", "data-case": path });
  });
  function filter(event) {
    const wanted = event.target.value.trim().toLowerCase();
    for (const card of cards) card.hidden = !card.textContent.toLowerCase().includes(wanted);
  }
  const label = t("名称、種類、判定で絞り込む", "Filter by name, kind or verdict");
  const empty = t("このフォルダにはまだケースがありません。「例題から作る」で始めてください。",
    "The folder has no cases yet. Start from an example.");
  return [
    h("p", {}, cases.length ? h("input", { type: "search", placeholder: label, "aria-label": label, oninput: filter }) : empty),
    h("div", { class: "case-cards" }, cards),
    others.length > 0 && h("details", { class: "soft" },
      h("summary", {}, t(`施設のケースとして読めないファイル（${others.length}）`, `Files that are no cases of a facility (${others.length})`)),
      h("ul", {}, others.map(({ path }) => h("li", {}, path)))),
  ];
}

function freeName(title, paths) {
  const stem = title.replace(/[^\p{L}\p{N}]+/gu, " ").trim().slice(0, 50).trim();
  const isTaken = (folder) => paths.some((path) => path.startsWith(`${folder}/`));
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}-${number}`;
  return name;
}

function askForName(example, { home, open }) {
  const name = h("input", { id: "folder", value: freeName(example.title, home.cases) });
  const fault = h("p", { class: "fault", role: "alert" });
  async function create() {
    try {
      const file = await ask("start", { example: example.name, name: name.value.trim() });
      dialog.close();
      await guarded(open)(file);
    } catch (error) {
      fault.textContent = refusalText(error);
    }
  }
  name.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && create());
  const dialog = openModal("new-case", t(`新しいケース: ${example.title}`, `New case: ${example.title}`),
    h("p", {}, h("label", { for: "folder" }, t("保存するフォルダの名前", "Name of its folder")), name),
    h("p", { class: "soft" }, t("例題の値は架空のものです。書き換えるか確認するまで、黄色で示します。",
      "The example's values are invented. They show in yellow until you change or confirm them.")),
    fault,
    buttonRow(button(t("作成", "Create"), create, { class: "main" }), button(t("キャンセル", "Cancel"), () => dialog.close())));
  name.select();
}

function examplesView(context) {
  const picture = pictureLoader();
  const card = (example) => button(
    [picture({ example: example.name }), h("strong", {}, example.title), h("span", {}, example.variant), h("small", {}, example.label)],
    () => askForName(example, context),
    { class: "case-card", "data-example": example.name },
  );
  const savePractice = guarded(async () => saveFile(await ask("practice_boring"), "BED0001.XML"));
  return [
    h("p", {}, t("照査する施設に近い例題を選んでください。その写しが新しいケースになります。",
      "Choose the example nearest to your facility. A copy of it becomes your new case."), " ",
      button(t("練習用のボーリングを保存", "Save the practice boring"), savePractice, { class: "link" })),
    h("div", { class: "case-cards" }, context.home.examples.map(card)),
  ];
}

// The batch is returned to after one of its cases has been looked at.
let isInBatch = false;

// `home` is the server's answer to "home", and `open` takes its answer to "open" or "start".
export function homeView({ home, screen, open }) {
  const context = { home, open };
  const tabs = h("div", { role: "tablist", class: "home-tabs" });
  const body = h("section", { class: "home-body", role: "tabpanel" });
  const views = new Map([
    [casesView, t("ケース", "Cases")],
    [examplesView, t("例題から作る", "Start from an example")],
    [batchView, t("一括照査", "Batch")],
  ]);
  function choose(view) {
    isInBatch = view === batchView;
    for (const [index, own] of [...views.keys()].entries()) tabs.children[index].ariaSelected = String(own === view);
    show(body, view(context));
  }
  show(tabs, [...views].map(([view, label]) => button(label, () => choose(view), { role: "tab" })));
  show(screen, tabs, body);
  const first = home.cards.some((card) => card.title) ? casesView : examplesView;
  choose(isInBatch ? batchView : first);
}
