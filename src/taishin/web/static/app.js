// The start screen, and the way between it and an open case.

import { Bench } from "./bench.js";
import { ask, button, guarded, h, show, switchLanguage, t } from "./page.js";

const bar = document.getElementById("bar"), screen = document.getElementById("screen");
let bench = null, home = null;

const tools = () => [
  button("taishin", guarded(leave), { class: "brand", title: t("ケースの一覧", "List of cases") }),
  button(t("English", "日本語"), guarded(async () => {
    switchLanguage();
    await (bench ? bench.open(tools()) : start());
  })),
];

async function leave() {
  await bench?.sending;
  if (!bench?.isDirty || confirm(t("保存していない変更があります。破棄しますか。", "There are unsaved edits. Discard them?"))) await start();
}

async function open(file) {
  bench = new Bench(file, home.choices, bar, screen);
  history.replaceState(null, "", `#${encodeURIComponent(file.path)}`);
  await bench.open(tools());
  screen.querySelector("[aria-selected=true]").focus();
}

async function start() {
  bench = null;
  home = await ask("home");
  if (bench) return; // A case was opened meanwhile.
  history.replaceState(null, "", location.pathname + location.search);
  const [brand, language] = tools(), name = h("input", { id: "folder", placeholder: t("省略時は種類の名前", "by default the kind's name") });
  const free = (stem) => ["", ...Array.from({ length: 99 }, (_, n) => `-${n + 2}`)].map((end) => stem + end).find((own) => !home.cases.includes(`${own}/case.yaml`));
  const create = (example) => guarded(async () => open(await ask("start", { example, name: name.value.trim() || free(example) })));
  show(bar, brand, h("strong", {}, home.folder), h("span", { id: "progress" }), language);
  screen.className = "home";
  show(screen,
    h("section", {}, h("h2", {}, t("例題から始める", "Start from an example")), h("p", {}, h("label", { for: "folder" }, t("新しいフォルダの名前 ", "Name of the new folder ")), name),
      h("div", { class: "kinds" }, home.examples.map((one) => button([one.title, h("small", {}, one.name)], create(one.name), { "data-example": one.name })))),
    h("section", {}, h("h2", {}, t("ケースを開く", "Open a case")),
      home.cases.length ? h("ul", {}, home.cases.map((path) => h("li", {}, button(path, guarded(async () => open(await ask("open", { path }))), { class: "link" })))) : h("p", { class: "soft" }, t("このフォルダには、まだケースがありません。", "There is no case in this folder yet."))));
}

addEventListener("beforeunload", (event) => bench?.isDirty && event.preventDefault());
// A file that the case names may have been edited meanwhile.
addEventListener("focus", () => bench?.result && !bench.refused && bench.edit([]));
addEventListener("keydown", (event) => {
  const action = bench && (event.ctrlKey || event.metaKey) && { s: bench.save, Enter: bench.run }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
});
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  bench?.upload(["site", /(STB\d+|STLIST)\.XML$/i.test(file.name) ? "soil_tests" : "boring"], file);
});

guarded(async () => {
  const path = decodeURIComponent(location.hash.slice(1));
  await start();
  if (path) await open(await ask("open", { path }));
})();
