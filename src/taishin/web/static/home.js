// The start screen: the examples to start from, and the folder's cases.

import { ask, button, guarded, h, show, t } from "./page.js";

// `home` is the server's answer to "home", and `open` takes its answer to "open" or "start".
export function homeView({ home, screen, open }) {
  const name = h("input", { id: "folder", placeholder: t("省略時は種類の名前", "by default the kind's name") });
  const ends = ["", ...Array.from({ length: 99 }, (_, n) => `-${n + 2}`)];
  const free = (stem) => ends.map((end) => stem + end).find((own) => !home.cases.includes(`${own}/case.yaml`));
  const create = (example) => guarded(async () => open(await ask("start", { example, name: name.value.trim() || free(example) })));
  const card = (one) => button([one.title, h("small", {}, one.name)], create(one.name), { "data-example": one.name });
  const line = (path) => h("li", {}, button(path, guarded(async () => open(await ask("open", { path }))), { class: "link" }));
  show(screen,
    h("section", {}, h("h2", {}, t("例題から始める", "Start from an example")),
      h("p", {}, h("label", { for: "folder" }, t("新しいフォルダの名前 ", "Name of the new folder ")), name),
      h("div", { class: "kinds" }, home.examples.map(card))),
    h("section", {}, h("h2", {}, t("ケースを開く", "Open a case")), h("ul", {}, home.cases.map(line))));
}
