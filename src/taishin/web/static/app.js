// The way between the start screen and an open case, and the keys and drops that the whole window takes.

import { Bench } from "./bench.js";
import { homeView } from "./home.js";
import { ask, button, guarded, h, show, switchLanguage, t } from "./page.js";
import { watchExampleValues } from "./review.js";

const bar = document.getElementById("bar");
const screen = document.getElementById("screen");
let bench = null;

function tools() {
  const translate = guarded(async () => {
    switchLanguage();
    await (bench ? bench.open(tools()) : start());
  });
  return {
    brand: button("taishin", guarded(leave), { class: "brand", title: t("ケースの一覧", "List of cases") }),
    language: button(t("English", "日本語"), translate, { id: "language" }),
  };
}

async function leave() {
  if (!bench || (await bench.close())) await start();
}

async function open(file) {
  bench = new Bench(file, bar, screen);
  watchExampleValues(bench);
  history.replaceState(null, "", `#${encodeURIComponent(file.path)}`);
  await bench.open(tools());
}

async function start() {
  bench = null;
  const home = await ask("home");
  if (bench) return; // A case was opened meanwhile.
  history.replaceState(null, "", location.pathname + location.search);
  document.title = "taishin";
  const { brand, language } = tools();
  show(bar, brand, h("strong", {}, home.folder), h("span", { id: "progress" }), language);
  screen.className = "home";
  homeView({ home, screen, open });
}

addEventListener("beforeunload", (event) => bench?.isDirty && event.preventDefault());
addEventListener("pagehide", () => bench?.drafts.keepAtOnce());
addEventListener("focusin", () => bench?.endTyping());
// A file that the case names may have been edited meanwhile.
addEventListener("focus", () => bench?.result && bench.edit([]));
addEventListener("keydown", (event) => {
  if (!bench || !(event.ctrlKey || event.metaKey) || event.isComposing || document.querySelector("dialog[open]")) return;
  const actions = { s: bench.save, enter: bench.run, y: bench.redo, z: event.shiftKey ? bench.redo : bench.undo };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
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
